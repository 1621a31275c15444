import { codeOf } from '../../../shared/errors';
import { hostAndPort, type Server, type ServerWithPassword } from '../../../shared/server';
import type { FailureKind } from '../../../shared/state';

/** Why a server would not take, or keep, the stream. The message is for the DJ and holds no credentials. */
export class SourceFailure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    /** Of a certificate that is not trusted. */
    readonly fingerprint?: string,
  ) {
    super(message);
  }
}

/** A connection that the server has accepted. */
export interface Link {
  /** Resolves when the connection is gone, for whatever reason. */
  readonly closed: Promise<SourceFailure>;
  /** The network is not taking what has been written. */
  readonly congested: boolean;
  /** What the system still holds of it; `null` if it does not say. */
  unacknowledged(): Promise<number | null>;
  /** Rises when this link, or any other, is in trouble. It is far cheaper to ask than `unacknowledged`. */
  setbacks(): number | null;
  write(bytes: Buffer): void;
  /** Sends what is left, then closes. */
  end(): void;
  destroy(): void;
}

/** What a server says of the stream. `null` is what it does not say. */
export interface Stats {
  /** Someone is broadcasting to it. */
  hasSource: boolean;
  listeners: number | null;
  /** Of audio, on the source's present connection. Icecast brings it up to date every 5 s. */
  bytesRead: number | null;
}

export interface SourceProtocol {
  /** Rejects with a SourceFailure. */
  connect(server: ServerWithPassword, signal: AbortSignal): Promise<Link>;
  /** Rejects if the server does not take the title. */
  sendTitle(server: ServerWithPassword, title: string, signal: AbortSignal): Promise<void>;
  /** `null` if the server gives none. Never rejects. */
  readStats(server: ServerWithPassword, signal: AbortSignal): Promise<Stats | null>;
  /** The server took the call but got none of the audio. Returns what to tell the DJ. */
  starved?(server: ServerWithPassword): SourceFailure;
}

export function networkFailure(error: unknown, server: Pick<Server, 'host' | 'port'>): SourceFailure {
  if (error instanceof SourceFailure) return error;
  const code = codeOf(error);
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN' || code === 'EAI_FAIL') {
    const message = `The host “${server.host}” was not found. Check its spelling and your internet connection.`;
    return new SourceFailure('unknown-host', message);
  }
  const what = code === 'ECONNREFUSED' ? 'Nothing is listening at' : 'There is no answer from';
  const message = `${what} ${hostAndPort(server)}. The server is down, or the host or port is wrong.`;
  return new SourceFailure('server-down', message);
}
