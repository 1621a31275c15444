import dns from 'node:dns/promises';
import http from 'node:http';
import https from 'node:https';
import type { Socket } from 'node:net';
import { codeOf } from '../../../shared/errors';
import { guardedLookup } from './barred';
import type { Target } from './target';

const agents = new Map<boolean, http.Agent>();

function agentFor({ isSecure }: Target): http.Agent {
  const known = agents.get(isSecure);
  if (known) return known;
  const pool = { keepAlive: true, lookup: guardedLookup(dns.lookup), autoSelectFamily: true };
  const agent = new (isSecure ? https : http).Agent(pool);
  agents.set(isSecure, agent);
  return agent;
}

/** Old radio servers open with "ICY 200 OK", which Node's parser refuses. Only a socket's first bytes are touched. */
function readIcyAsHttp(socket: Socket): void {
  let opening = Buffer.alloc(0);
  socket.push = (chunk: Buffer | null) => {
    if (chunk) opening = Buffer.concat([opening, chunk]);
    if (chunk && opening.length < 4) return true;
    Reflect.deleteProperty(socket, 'push');
    if (!chunk) return socket.push(null);
    const isIcy = opening.toString('latin1', 0, 4) === 'ICY ';
    return socket.push(isIcy ? Buffer.concat([Buffer.from('HTTP/1.0'), opening.subarray(3)]) : opening);
  };
}

/** Starts a request on a pooled connection. `headers` alternates names and values, and is sent as it is after Host. */
export function requestTo(target: Target, method: string, headers: string[], signal: AbortSignal): http.ClientRequest {
  const request = (target.isSecure ? https : http).request({
    agent: agentFor(target),
    host: target.hostname,
    port: target.port,
    path: target.path,
    method,
    headers: ['Host', target.host, ...headers],
    // Radio servers end lines with a bare line feed, and put anything in a station's name.
    insecureHTTPParser: true,
    signal,
  });
  return request.once('socket', (socket) => request.reusedSocket || readIcyAsHttp(socket));
}

/** The origin closed an idle connection just as it was taken from the pool, so the request deserves another try. */
export function hitStaleConnection(request: http.ClientRequest, error: unknown): boolean {
  return request.reusedSocket && codeOf(error) === 'ECONNRESET';
}
