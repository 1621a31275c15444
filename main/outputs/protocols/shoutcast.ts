import { hostAndPort, type ServerWithPassword } from '../../../shared/server';
import { fitsLatin1 } from '../../codecs/icy-writer';
import { STREAM_FORMATS } from '../../codecs/registry';
import { ask, expectSuccess } from './ask';
import { dial } from './dial';
import { handshake, type Stage } from './handshake';
import { mountInUse } from './icecast-reply';
import { songParameter, stationHeader } from './icecast-request';
import { numberInXml } from './icecast-stats';
import { type Link, SourceFailure, type SourceProtocol, type Stats } from './protocol';

/** Icecast 2.5 says nothing to the password until it has the headers too. */
const GREETING_PATIENCE_MS = 1000;
/** KH greets before it has checked the password, and hangs up if that is wrong. */
const SECOND_THOUGHTS_MS = 700;
const CONFIRMATION = /^(ICY|HTTP\/\S+) 200/m;
const GREETING = /^OK2?\r?\n/;
const LATE_REFUSAL = /^HTTP\/\S+ ([45]\d\d)/m;

/** Listeners and titles use the port that the DJ is given; the source goes to the next one up. */
export const sourcePortOf = ({ kind, port }: Pick<ServerWithPassword, 'kind' | 'port'>): number =>
  kind === 'shoutcast' ? port + 1 : port;

const loginOf = ({ user, password }: ServerWithPassword): string =>
  user === 'source' ? password : `${user}:${password}`;

function stationHeaders(server: ServerWithPassword): Buffer {
  const { format, bitrate } = server.encoding;
  const facts = [
    `content-type:${STREAM_FORMATS[format].contentType}`,
    `icy-pub:${Number(server.isPublic)}`,
    `icy-br:${bitrate}`,
  ];
  return Buffer.concat([
    ...stationHeader('icy-name', server.name || 'Skywave', server),
    ...stationHeader('icy-genre', server.genre, server),
    ...stationHeader('icy-url', server.site, server),
    Buffer.from(`${facts.join('\r\n')}\r\n\r\n`),
  ]);
}

function explain(server: ServerWithPassword, received: string, stage: Stage, hasHungUp: boolean): SourceFailure | null {
  const [isGreeted, lateStatus] = [GREETING.test(received), LATE_REFUSAL.exec(received)?.[1]];
  if (
    isGreeted &&
    (lateStatus
      ? lateStatus === '401'
      : stage === 'accepted' && !/in use/i.test(received) && !CONFIRMATION.test(received))
  ) {
    const message = 'The server greeted Skywave and hung up. Check the password, and then the format and the bitrate.';
    return new SourceFailure('password', message);
  }
  if (lateStatus ? isGreeted : /in use/i.test(received) || stage === 'accepted') return mountInUse(server);
  if (stage === 'streaming') return null;
  // Icecast refuses a password by hanging up without a word.
  if (/invalid password/i.test(received) || (received === '' && hasHungUp)) {
    return new SourceFailure('password', 'The server refused the password. Check it, and the stream id.');
  }
  const source = hostAndPort({ ...server, port: sourcePortOf(server) });
  return new SourceFailure(
    'rejected',
    `${source} does not answer like a SHOUTcast source port. Give the port that listeners use.`,
  );
}

async function connect(server: ServerWithPassword, signal: AbortSignal): Promise<Link> {
  const socket = await dial({ ...server, port: sourcePortOf(server) }, signal);
  let [hasHeaders, hasHungUp] = [false, false];
  const sendHeaders = (): void => {
    if (!hasHeaders) socket.write(stationHeaders(server));
    hasHeaders = true;
  };
  const timer = setTimeout(sendHeaders, GREETING_PATIENCE_MS);
  for (const event of ['end', 'error']) {
    socket.once(event, () => {
      hasHungUp = true;
    });
  }
  // Other servers take ":#1" for part of the password, and stream 1 is the default anyway.
  socket.write(`${loginOf(server)}${server.streamId > 1 ? `:#${server.streamId}` : ''}\r\n`);
  const dialogue = {
    explain: (received: string, stage: Stage) => explain(server, received, stage, hasHungUp),
    settleMs: (received: string) => (CONFIRMATION.test(received) ? undefined : SECOND_THOUGHTS_MS),
    accepts(received: string): boolean | null {
      if (!received.includes('\n')) return null;
      if (GREETING.test(received)) sendHeaders();
      return GREETING.test(received) && !LATE_REFUSAL.test(received);
    },
  };
  return handshake(socket, dialogue, signal).finally(() => clearTimeout(timer));
}

const asLatin1 = (character: string): string =>
  `%${Buffer.from(fitsLatin1(character) ? character : '?', 'latin1').toString('hex')}`;

async function sendTitle(server: ServerWithPassword, title: string, signal: AbortSignal): Promise<void> {
  const song = songParameter(title, server.titleCharset === 'latin1' ? asLatin1 : undefined);
  const stream = server.streamId > 1 ? `&sid=${server.streamId}` : '';
  const path = `/admin.cgi?pass=${encodeURIComponent(loginOf(server))}&mode=updinfo${stream}&song=${song}`;
  expectSuccess(await ask(server, path, signal));
}

/** DNAS 2 has the first page, and DNAS 1 the second. */
async function readStats(server: ServerWithPassword, signal: AbortSignal): Promise<Stats | null> {
  try {
    const { body } = await ask(server, `/stats?sid=${server.streamId}`, signal);
    const listeners = numberInXml(body, 'CURRENTLISTENERS');
    if (listeners !== null) return { hasSource: numberInXml(body, 'STREAMSTATUS') !== 0, listeners, bytesRead: null };
    const [, count, status] = /<body>(\d+),([01]),/i.exec((await ask(server, '/7.html', signal)).body) ?? [];
    return count ? { hasSource: status === '1', listeners: Number(count), bytesRead: null } : null;
  } catch {
    return null;
  }
}

export const shoutcast: SourceProtocol = { connect, sendTitle, readStats };
