import { setMaxListeners } from 'node:events';
import fs from 'node:fs/promises';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import https from 'node:https';
import type { Socket } from 'node:net';
import { codeOf, UserError } from '../../shared/errors';
import type { Listening } from '../../shared/remote';
import { systemTime } from '../audio/timebase';
import { listenOn } from '../preview/listen';
import type { Studio } from '../studio/studio';
import { Gate, refuseStrangers, secretOf } from './gate';
import { sendJson } from './json';
import { servePage } from './page';
import { Refusal } from './refusal';
import { EVENTS_ROUTE, READINGS, runCommand } from './routes';
import { Vitals } from './vitals';

const MAX_CONNECTIONS = 256;
const MAX_CONNECTIONS_PER_ADDRESS = 96;
const MAX_AT_ONCE = { streams: 32, commands: 32 };
const TIMEOUTS = { headersTimeout: 10_000, requestTimeout: 30_000, connectionsCheckingInterval: 2000 };
const HEADERS = { 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff', 'Referrer-Policy': 'no-referrer' };

export interface Api {
  addresses: string[];
  close(): Promise<void>;
}

async function createServer({ tls }: Listening): Promise<http.Server> {
  if (!tls) return http.createServer(TIMEOUTS);
  const read = (file: string): Promise<Buffer> =>
    fs.readFile(file).catch((error: unknown) => {
      throw new UserError(`${file} could not be read (${codeOf(error)}).`);
    });
  const [cert, key] = await Promise.all([read(tls.certificate), read(tls.key)]);
  try {
    return https.createServer({ ...TIMEOUTS, handshakeTimeout: TIMEOUTS.headersTimeout, cert, key });
  } catch (error) {
    throw new UserError(`TLS needs a certificate and its own key, in PEM, with no passphrase (${codeOf(error)}).`);
  }
}

/** One address cannot take all the places. Returns the sockets that are open. */
function boundConnections(server: http.Server): Set<Socket> {
  const sockets = new Set<Socket>();
  server.maxConnections = MAX_CONNECTIONS;
  server.on('connection', (socket: Socket) => {
    const fromThere = [...sockets].filter(({ remoteAddress }) => remoteAddress === socket.remoteAddress);
    if (fromThere.length >= MAX_CONNECTIONS_PER_ADDRESS) socket.destroy();
    else sockets.add(socket.once('close', () => sockets.delete(socket)));
  });
  return sockets;
}

function refuse(response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy();
  const { status, message, headers } = error instanceof Refusal ? error : new Refusal(500, 'That did not work.');
  sendJson(response, status, { problem: message }, headers);
}

/** The studio over HTTP. Throws a UserError if it cannot listen. */
export async function serveApi(
  studio: Studio,
  listening: Listening,
  pageFolder: string,
  time = systemTime,
): Promise<Api> {
  const server = await createServer(listening);
  const sockets = boundConnections(server);
  const hosts = await listenOn(server, listening.host, listening.port);
  const closed = new AbortController();
  const [gate, vitals] = [
    new Gate((secret) => studio.remote.roleOf(secret), time),
    new Vitals(studio, time, closed.signal),
  ];
  const underWay = { streams: 0, commands: 0 };

  async function answer(request: IncomingMessage, response: ServerResponse, signal: AbortSignal): Promise<void> {
    refuseStrangers(request, listening.names);
    const [route = ''] = (request.url ?? '').split('?');
    const reading = Object.hasOwn(READINGS, route) ? READINGS[route] : undefined;
    const command = /^\/api\/v1\/commands\/(.*)/.exec(route)?.[1];
    const isOpen = reading ? reading.isOpen : !route.startsWith('/api/');
    const role = isOpen ? 'view' : await gate.admit(secretOf(request), request.socket.remoteAddress ?? '');
    const methods = command !== undefined ? ['POST'] : route === EVENTS_ROUTE ? ['GET'] : ['GET', 'HEAD'];
    if (!methods.includes(request.method ?? ''))
      throw new Refusal(405, `This address takes ${methods[0]}.`, { Allow: methods.join(', ') });
    const kind = command !== undefined ? 'commands' : route === EVENTS_ROUTE ? 'streams' : null;
    if (signal.aborted) return;
    if (kind) {
      if (underWay[kind] >= MAX_AT_ONCE[kind])
        throw new Refusal(503, `${MAX_AT_ONCE[kind]} ${kind} are under way already.`);
      underWay[kind]++;
      signal.addEventListener('abort', () => underWay[kind]--);
    }
    const visit = { request, response, signal, role, studio, vitals, time };
    if (command !== undefined) return runCommand(visit, command);
    return reading ? reading.answer(visit) : servePage(response, pageFolder, route);
  }

  server.on('request', (request, response) => {
    const over = new AbortController();
    setMaxListeners(0, over.signal);
    response.once('close', () => over.abort());
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    answer(request, response, over.signal).catch((error: unknown) => refuse(response, error));
  });
  const addresses = hosts.map((host) => `${listening.tls ? 'https' : 'http'}://${host}/`);
  studio.remote.report({ addresses, problem: null });
  return {
    addresses,
    close: () =>
      new Promise((resolve) => {
        closed.abort();
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}
