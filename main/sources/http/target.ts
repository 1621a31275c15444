import { percentDecode } from '../../../shared/server-address';
import { refusalOf } from './barred';
import { RemoteFailure } from './failure';

export interface Target {
  isSecure: boolean;
  /** Without the brackets of an IPv6 address. */
  hostname: string;
  port: number;
  /** As it stands in a Host header. */
  host: string;
  /** Path and query, exactly as given. */
  path: string;
  /** From a user and password in the URL. */
  authorization: string | null;
}

const badUrl = (): RemoteFailure => new RemoteFailure(400, 'It is not a valid http:// or https:// address.');

/** Throws a RemoteFailure. */
export function parseUrl(text: string, base?: string): URL {
  try {
    const url = new URL(text, base);
    if (url.protocol === 'http:' || url.protocol === 'https:') return url;
  } catch {
    // Node's own error would repeat the text, with any password in it.
  }
  throw badUrl();
}

/** Only the origin goes through the URL parser, which would rewrite dots and escapes in the rest. */
export function parseTarget(text: string): Target {
  const [, origin, rest = ''] = /^(https?:\/\/[^/?#\\]+)([/?][^#]*)?(?:#.*)?$/is.exec(text) ?? [];
  if (!origin || /[^!-\xff]/.test(rest)) throw badUrl();
  const url = parseUrl(origin);
  const hostname = url.hostname.replace(/^\[|\]$/g, '');
  const refusal = refusalOf(hostname);
  if (refusal) throw refusal;
  const isSecure = url.protocol === 'https:';
  const credentials = Buffer.from(percentDecode(`${url.username}:${url.password}`));
  return {
    isSecure,
    hostname,
    port: Number(url.port || (isSecure ? 443 : 80)),
    host: url.host,
    path: rest.startsWith('/') ? rest : `/${rest}`,
    authorization: credentials.length > 1 ? `Basic ${credentials.toString('base64')}` : null,
  };
}
