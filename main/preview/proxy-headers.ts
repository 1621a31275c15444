import type { IncomingMessage } from 'node:http';
import type { Target } from '../sources/http/target';
import { CORS_HEADERS } from './access';

type Header = [name: string, value: string];

/** Where a client reaches the proxy. */
export interface Front {
  base: string;
  token: string;
}

const HOP_BY_HOP = [
  'connection',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
];

function endToEnd({ rawHeaders, headers }: IncomingMessage, replaced: RegExp): Header[] {
  const named = (headers.connection ?? '').split(',').map((name) => name.trim().toLowerCase());
  const dropped = new Set([...HOP_BY_HOP, ...named]);
  const kept: Header[] = [];
  for (let index = 0; index < rawHeaders.length; index += 2) {
    const [name = '', value = ''] = rawHeaders.slice(index, index + 2);
    if (!dropped.has(name.toLowerCase()) && !replaced.test(name)) kept.push([name, value]);
  }
  return kept;
}

/** Stated anew, so that no Connection header can leave a body without its framing. */
function framing({ headers, method }: IncomingMessage): Header[] {
  if (headers['transfer-encoding']) return [['Transfer-Encoding', 'chunked']];
  const length = headers['content-length'] ?? (/^(POST|PUT|PATCH)$/.test(method ?? '') ? '0' : null);
  return length === null ? [] : [['Content-Length', length]];
}

export function upstreamHeaders(request: IncomingMessage, target: Target, { token }: Front): string[] {
  const { headers, socket } = request;
  // A page that was itself fetched through the proxy refers to itself by its own URL.
  const referer = headers.referer?.replace(new RegExp(`^.*?/${token.replace(/[.+]/g, '\\$&')}/(?=https?://)`), '');
  const added: [string, string | null | undefined][] = [
    ['Referer', referer],
    ['Authorization', headers.authorization ? null : target.authorization],
    ['X-Forwarded-For', [headers['x-forwarded-for'], socket.remoteAddress].filter(Boolean).join(', ')],
    ['X-Forwarded-Host', headers.host],
    ['X-Forwarded-Proto', 'http'],
  ];
  const passed = endToEnd(request, /^(host|expect|referer|content-length|x-forwarded-(for|host|proto))$/i);
  const all = [...passed, ...framing(request), ...added.filter((header): header is Header => Boolean(header[1]))];
  return all.filter(([, value]) => !value.includes(token)).flat();
}

function insideProxy(location: string, url: string, { base }: Front): string {
  try {
    return base + (/^https?:\/\//i.test(location) ? location : new URL(location, url).href);
  } catch {
    return base + location;
  }
}

export function downstreamHeaders(answer: IncomingMessage, url: string, front: Front): string[] {
  const passed = endToEnd(answer, /^(access-control-.*|referrer-policy)$/i).map(
    ([name, value]): Header => [
      name,
      /^location$/i.test(name) ? insideProxy(value, url, front) : value.replace(/[^\t -~\x80-\xff]/g, ' '),
    ],
  );
  // A proxied page has the token in its own address; it may neither run a script nor name that address to others.
  const isMedia = /^(audio|video)\//.test(answer.headers['content-type'] ?? '');
  const confinement = { 'Referrer-Policy': 'no-referrer', ...(!isMedia && { 'Content-Security-Policy': 'sandbox' }) };
  return [...passed, ...Object.entries({ ...CORS_HEADERS, ...confinement })].flat();
}
