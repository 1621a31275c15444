import { FORMAT_NAMES } from '../../../shared/encoding';
import { hostAndPort, type Server } from '../../../shared/server';
import { SourceFailure } from './protocol';

export interface Reply {
  /** 0 when the answer is not HTTP at all. */
  status: number;
  /** The status line and the headers. */
  head: string;
  body: string;
}

export const headerOf = ({ head }: Reply, name: string): string =>
  Array.from(head.matchAll(new RegExp(`^${name}: *(.*)`, 'gim')), ([, value]) => value).join(', ');

export const accepts = ({ status }: Reply): boolean => status === 100 || (status >= 200 && status < 300);

/** The latest whole reply in what a server has sent so far: a 100 may be followed by a 200 or by a refusal. */
export function latestReply(received: string): Reply | null {
  let latest: Reply | null = null;
  let rest = received;
  while (!latest || latest.status === 100) {
    const status = /^(?:HTTP\/\d(?:\.\d)?|ICY|ICE\/1\.0) (\d{3})/.exec(rest)?.[1];
    if (!status) return latest ?? (rest.includes('\n') || rest.length > 16 ? { status: 0, head: '', body: '' } : null);
    const headEnd = /\r?\n\r?\n/.exec(rest);
    if (!headEnd) return latest;
    const head = rest.slice(0, headEnd.index);
    rest = rest.slice(headEnd.index + headEnd[0].length);
    latest = { status: Number(status), head, body: rest };
  }
  return latest;
}

export function mountInUse(server: Server): SourceFailure {
  return new SourceFailure(
    'mount-in-use',
    `The ${server.kind === 'shoutcast' ? 'stream' : `mount ${server.mount}`} is in use by another broadcaster. Skywave takes it as soon as it is free.`,
  );
}

/** Icecast 2.4 says why in the body of a 403, and KH in its status line; 2.5 has a status for each case. */
export function refusal({ status, head, body }: Reply, server: Server): SourceFailure {
  const reason = `${head.split('\n', 1)[0]} ${body}`;
  const rejected = (message: string): SourceFailure => new SourceFailure('rejected', message);
  if (status === 401) {
    const message = `The server refused the password for user “${server.user}”. Check the source password and the user.`;
    return new SourceFailure('password', message);
  }
  if (status === 409 || /in use/i.test(reason)) return mountInUse(server);
  if (status === 503 || /too many/i.test(reason)) {
    return rejected('The server has no room for another source. Ask its operator to raise the limit.');
  }
  if (status === 404) return rejected(`The server has no mount ${server.mount}. Check the mount; AzuraCast uses “/”.`);
  if (status === 415 || /content.type/i.test(reason))
    return rejected(`The server does not take ${FORMAT_NAMES[server.encoding.format]} on this mount.`);
  if (status === 0)
    return rejected(
      `${hostAndPort(server)} does not answer like an Icecast server. Check the port and the kind of server.`,
    );
  return rejected(`The server refused the stream (HTTP ${status}). Check the port and the mount.`);
}
