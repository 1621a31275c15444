import { UserError } from './errors';

export interface ServerAddress {
  /** Only where the address says so. */
  kind?: 'shoutcast';
  tls: boolean;
  host: string;
  port: number;
  mount?: string;
  user?: string;
  password?: string;
  format?: string;
  bitrate?: number;
  sampleRate?: number;
  channels?: number;
  vbr?: boolean;
  chainsTitles?: boolean;
  adaptsBitrate?: boolean;
  listenUrl?: string;
  streamId?: number;
  fingerprint?: string;
}

const SCHEMES = new Map<string, Pick<ServerAddress, 'kind' | 'tls' | 'port'>>([
  ['icecast', { tls: false, port: 8000 }],
  ['icecasts', { tls: true, port: 443 }],
  ['shoutcast', { kind: 'shoutcast', tls: false, port: 8000 }],
  ['http', { tls: false, port: 80 }],
  ['https', { tls: true, port: 443 }],
]);

const isOn = (value: string): boolean => !/^(0|false|no|off)$/i.test(value);

const OPTIONS = new Map<string, (value: string) => Partial<ServerAddress>>([
  ['format', (value) => ({ format: value.toLowerCase() })],
  ['bitrate', (value) => ({ bitrate: Number(value) })],
  ['samplerate', (value) => ({ sampleRate: Number(value) })],
  ['channels', (value) => ({ channels: Number(value) })],
  ['vbr', (value) => ({ vbr: isOn(value) })],
  ['chain', (value) => ({ chainsTitles: isOn(value) })],
  ['adapt', (value) => ({ adaptsBitrate: isOn(value) })],
  ['listen', (value) => ({ listenUrl: percentDecode(value) })],
  ['sid', (value) => ({ streamId: Number(value) })],
  ['fingerprint', (value) => ({ fingerprint: percentDecode(value) })],
]);

// The credentials run to the last "@", so that a password pasted without percent-encoding still works.
const ADDRESS =
  /^(?<scheme>[a-z][a-z\d+.-]*):\/\/(?:(?<credentials>.*)@)?(?<host>\[[^\]]+\]|[^:/?#]+)(?::(?<port>[^/?#]*))?(?<mount>\/[^?#]*)?(?:\?(?<query>[^#]*))?(?:#.*)?$/i;

/** Decodes each valid run of percent escapes and leaves a stray "%" as it is. */
export function percentDecode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

function parseCredentials(credentials: string | undefined, isShoutcast: boolean): Partial<ServerAddress> {
  if (credentials === undefined) return {};
  const [user = '', ...rest] = credentials.split(':');
  // SHOUTcast has a password and seldom a user.
  if (isShoutcast && rest.length === 0) return { password: percentDecode(user) };
  return {
    ...(user && { user: percentDecode(user) }),
    ...(rest.length > 0 && { password: percentDecode(rest.join(':')) }),
  };
}

/** A web address may have a query of its own, which is passed over. */
function parseOptions(query: string, isOurs: boolean): Partial<ServerAddress> {
  const pairs = query.split('&').map((pair) => pair.split(/=(.*)/s));
  if (isOurs && pairs.some(([name]) => name && !OPTIONS.has(name.toLowerCase()))) {
    throw new UserError(`The options of a server address are ${[...OPTIONS.keys()].join(', ')}.`);
  }
  return Object.assign(
    {},
    ...pairs.map(([name = '', value = '1']) => value && OPTIONS.get(name.toLowerCase())?.(value)),
  );
}

/** Throws a UserError that never repeats the address, which may hold a password. */
export function parseServerAddress(text: string): ServerAddress {
  const parts = ADDRESS.exec(text.trim())?.groups;
  const scheme = SCHEMES.get(parts?.scheme?.toLowerCase() ?? '');
  if (!parts?.host || !scheme) {
    throw new UserError('A server address looks like icecast://source:password@host:8000/mount.');
  }
  if (parts.port && !/^\d+$/.test(parts.port)) throw new UserError('The port in the server address is not a number.');
  return {
    ...scheme,
    host: parts.host.replace(/^\[|\]$/g, ''),
    port: parts.port ? Number(parts.port) : scheme.port,
    // Icecast's status page links to a mount with one of these endings added.
    ...(parts.mount && { mount: percentDecode(parts.mount).replace(/\.(m3u|xspf)$/, '') }),
    ...parseCredentials(parts.credentials, scheme.kind === 'shoutcast'),
    ...parseOptions(parts.query ?? '', !/^http/i.test(parts.scheme ?? '')),
  };
}

const BARE_ADDRESS = /^(?:.*@)?(?:\[[^\]]+\]|[^\s:/]+)(?::\d+(?:\/.*)?|\/.*)$/;

/** Whether text is more than a host: a whole address, or one without its scheme, such as `host:8000` or `host/live`. */
export const isAddress = (text: string): boolean => text.includes('://') || BARE_ADDRESS.test(text.trim());
