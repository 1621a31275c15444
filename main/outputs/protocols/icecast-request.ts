import { isOgg } from '../../../shared/encoding';
import { hostAndPort, mountPath, type Server, type ServerWithPassword } from '../../../shared/server';
import { fitsLatin1, icyTitle } from '../../codecs/icy-writer';
import { STREAM_FORMATS } from '../../codecs/registry';

/** Icecast stops answering at about 4 KB of request. */
const MAX_ENCODED_TITLE = 2000;

/** A proxy passes on only a body that has a length. This one lasts for ever. */
const ENDLESS_BYTES = Number.MAX_SAFE_INTEGER;

export type Manner = 'PUT' | 'sized PUT' | 'SOURCE';

/** KH keeps a source's mount as it was sent, percent signs and all, so those must be encoded again to name it. */
export const mountSpellings = (server: Pick<Server, 'mount'>): string[] => [
  ...new Set([mountPath(server), mountPath({ mount: mountPath(server) })]),
];

export function authorization({ user, password }: ServerWithPassword): string {
  return `Authorization: Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
}

/** An MP3 or AAC mount is Latin-1 unless its server says otherwise. Other text can only pass as raw UTF-8. */
function sendsLatin1(text: string, { titleCharset, encoding }: Server): boolean {
  if (isOgg(encoding.format)) return false;
  return titleCharset === 'latin1' || (titleCharset === 'auto' && fitsLatin1(text));
}

export function stationHeader(name: string, text: string, server: Server): Buffer[] {
  const line = `${name}:${server.kind === 'shoutcast' ? '' : ' '}${text.normalize().replace(/\p{Cc}/gu, ' ')}\r\n`;
  return text ? [Buffer.from(line, fitsLatin1(line) && sendsLatin1(line, server) ? 'latin1' : 'utf8')] : [];
}

/** Never chunked: Icecast 2.4 would pass the chunk sizes on to listeners. */
export function sourceRequest(server: ServerWithPassword, manner: Manner): Buffer {
  const method = manner === 'SOURCE' ? 'SOURCE' : 'PUT';
  const { format, bitrate, sampleRate, channels } = server.encoding;
  const lines = [
    `${method} ${mountPath(server)} ${method === 'PUT' ? 'HTTP/1.1' : 'HTTP/1.0'}`,
    `Host: ${hostAndPort(server)}`,
    authorization(server),
    'User-Agent: Skywave',
    `Content-Type: ${STREAM_FORMATS[format].contentType}`,
    // Without it, Icecast 2.5 says nothing at all to a PUT that it accepts.
    ...(method === 'PUT' ? ['Expect: 100-continue'] : []),
    ...(manner === 'sized PUT' ? [`Content-Length: ${ENDLESS_BYTES}`] : []),
    `ice-public: ${Number(server.isPublic)}`,
    ...(bitrate > 0 ? [`ice-bitrate: ${bitrate}`] : []),
    `ice-audio-info: samplerate=${sampleRate};channels=${channels}`,
  ];
  return Buffer.concat([
    Buffer.from(`${lines.join('\r\n')}\r\n`),
    ...stationHeader('ice-name', server.name, server),
    ...stationHeader('ice-description', server.description, server),
    ...stationHeader('ice-genre', server.genre, server),
    ...stationHeader('ice-url', server.site, server),
    Buffer.from('\r\n'),
  ]);
}

/**
 * With `charset=UTF-8` Icecast converts the title to the mount's Latin-1 and writes `&#8217;` for what does not
 * fit; without it the bytes pass untouched. Only `song` is used, because an `artist` sticks to later titles.
 */
export function titlePath(server: Server, title: string, mount = mountPath(server)): string {
  const charset = sendsLatin1(icyTitle(title), server) ? '&charset=UTF-8' : '';
  return `/admin/metadata?mode=updinfo&mount=${mount}${charset}&song=${songParameter(title)}`;
}

export function songParameter(title: string, encode: (character: string) => string = encodeURIComponent): string {
  let song = '';
  for (const character of icyTitle(title)) if (song.length < MAX_ENCODED_TITLE) song += encode(character);
  return song;
}
