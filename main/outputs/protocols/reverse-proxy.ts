import { hostAndPort, type Server } from '../../../shared/server';
import { ask } from './ask';
import { headerOf, type Reply } from './icecast-reply';
import { SourceFailure } from './protocol';

const KNOWN = /nginx|openresty|caddy|apache|cloudflare|cloudfront|envoy|traefik|litespeed|varnish|squid|IIS/i;
const ASKING_MS = 1000;

export const UNNAMED_PROXY = 'A proxy';

/** What to call the web server that has passed a reply on; `null` if nothing shows that one has. */
export function proxyIn(reply: Reply): string | null {
  const name = KNOWN.exec(`${headerOf(reply, 'server')} ${headerOf(reply, 'via')}`)?.[0];
  if (name) return `${UNNAMED_PROXY} (${name})`;
  // No radio server answers a source in chunks.
  return headerOf(reply, 'via') || /chunked/i.test(headerOf(reply, 'transfer-encoding')) ? UNNAMED_PROXY : null;
}

/** nginx says "100 Continue" for itself, without its name, and holds the server's own answer back. */
export async function askForProxy(server: Server, signal: AbortSignal): Promise<string | null> {
  const patience = AbortSignal.any([signal, AbortSignal.timeout(ASKING_MS)]);
  const reply = await ask(server, '/admin/', patience).catch(() => null);
  return reply && proxyIn(reply);
}

export function blockedBy(proxy: string, server: Server): SourceFailure {
  const remedy = /nginx|openresty/i.test(proxy)
    ? 'set client_max_body_size 0, proxy_request_buffering off, proxy_buffering off and proxy_read_timeout 24d'
    : 'let an endless upload through';
  return new SourceFailure(
    'rejected',
    `${proxy} at ${hostAndPort(server)} does not pass the audio on. Use the radio server’s own port, or ask its operator to ${remedy}.`,
  );
}

/** `null` if the refusal is the radio server's own. */
export function proxyRefusal({ status }: Reply, proxy: string, server: Server): SourceFailure | null {
  if (status === 502 || status === 504)
    return new SourceFailure('server-down', `${proxy} at ${hostAndPort(server)} cannot reach the radio server.`);
  return [400, 405, 411, 413, 417, 501].includes(status) ? blockedBy(proxy, server) : null;
}

export const lostBehind = (proxy: string): SourceFailure =>
  new SourceFailure(
    'lost',
    `The connection to the server was lost. ${proxy} is on the way, and may have timed it out.`,
  );
