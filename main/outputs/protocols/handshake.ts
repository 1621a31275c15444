import type net from 'node:net';
import { type Link, SourceFailure } from './protocol';
import { countSetbacks } from './setbacks';
import { unacknowledgedBytes } from './unacknowledged';

const HANDSHAKE_TIMEOUT_MS = 6000;
/** A harbor says 200 and then hangs up if its mount is taken; KH says 100 before it checks the password. */
const SETTLE_MS = 100;
const MAX_REPLY_LENGTH = 16_384;

export type Stage = 'asked' | 'accepted' | 'streaming';

/** One protocol's side of the conversation, given all that the server has sent so far. */
export interface Dialogue {
  /** `null` while it has not said. */
  accepts(received: string): boolean | null;
  /** How long it must stay on the line after a yes, where that is longer than usual. */
  settleMs?(received: string): number | undefined;
  /** Why it hung up at this stage; `null` for a plain loss of the connection. */
  explain(received: string, stage: Stage): SourceFailure | null;
}

/**
 * Waits for a server's verdict on the request that has been written to the socket, and keeps listening for a late
 * refusal afterwards. Rejects with a SourceFailure.
 */
export function handshake(socket: net.Socket, dialogue: Dialogue, signal: AbortSignal): Promise<Link> {
  const abort = (): void => void socket.destroy();
  let timer = setTimeout(abort, signal.aborted ? 0 : HANDSHAKE_TIMEOUT_MS);
  let stage: Stage = 'asked';
  let received = '';
  const lost = (): SourceFailure => new SourceFailure('lost', 'The connection to the server was lost.');
  const closed = new Promise<SourceFailure>((resolve) =>
    socket.once('close', () => resolve(dialogue.explain(received, stage) ?? lost())),
  );
  const link: Link = {
    closed,
    get congested() {
      return socket.writableLength > 0;
    },
    unacknowledged: () => unacknowledgedBytes(socket),
    setbacks: countSetbacks,
    write: (bytes) => socket.write(bytes),
    end: () => socket.end(),
    destroy: abort,
  };

  return new Promise((resolve, reject) => {
    const settle = (): void => {
      if (!dialogue.accepts(received)) return abort();
      stage = 'streaming';
      resolve(link);
    };
    signal.addEventListener('abort', abort);
    socket.on('data', (bytes) => {
      if (received.length >= MAX_REPLY_LENGTH) return;
      received += bytes.toString('latin1');
      const verdict = dialogue.accepts(received);
      if (verdict === null || (stage === 'streaming' && verdict)) return;
      if (stage === 'asked' && verdict) stage = 'accepted';
      // A refusal waits too, for the body that gives its reason.
      clearTimeout(timer);
      timer = setTimeout(settle, (verdict && dialogue.settleMs?.(received)) || SETTLE_MS);
    });
    void closed.then((failure) => {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
      reject(failure);
    });
  });
}
