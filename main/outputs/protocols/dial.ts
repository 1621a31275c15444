import { once } from 'node:events';
import net from 'node:net';
import { hostAndPort, type Server } from '../../../shared/server';
import { networkFailure, SourceFailure } from './protocol';

const DIAL_TIMEOUT_MS = 6000;
/** Icecast leaves the rest of a larger TLS record unread until the next one arrives. */
const TLS_RECORD_BYTES = 1024;

export type Endpoint = Pick<Server, 'host' | 'port' | 'tls' | 'fingerprint'>;

const DISTRUST: [code: RegExp, why: string][] = [
  [/SELF_SIGNED/, 'is self-signed'],
  [/EXPIRED/, 'has expired'],
  [/ALTNAME/, 'is made out to another name'],
];

/** Waits for the event, and destroys the socket if it does not come. */
async function reach(socket: net.Socket, event: string, signal: AbortSignal, timeoutMs: number): Promise<void> {
  const giveUp = (): void => void socket.destroy(new Error('no answer'));
  const timer = setTimeout(giveUp, signal.aborted ? 0 : timeoutMs);
  signal.addEventListener('abort', giveUp);
  try {
    await once(
      socket.on('error', () => {}),
      event,
    );
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', giveUp);
  }
}

async function secure(
  plain: net.Socket,
  endpoint: Endpoint,
  signal: AbortSignal,
  timeoutMs: number,
): Promise<net.Socket> {
  const { host } = endpoint;
  // The certificate is judged below, before anything is sent, so that its fingerprint can be shown.
  const options = { socket: plain, host, servername: net.isIP(host) ? undefined : host, rejectUnauthorized: false };
  const socket = (await import('node:tls')).connect(options);
  await reach(socket, 'secureConnect', signal, timeoutMs).catch(() => {
    plain.destroy();
    throw new SourceFailure(
      'tls',
      `${hostAndPort(endpoint)} does not answer in TLS. Turn TLS off, or use the server’s TLS port.`,
    );
  });
  const fingerprint = socket.getPeerCertificate().fingerprint256;
  if (socket.authorized || (fingerprint && fingerprint === endpoint.fingerprint)) {
    socket.setMaxSendFragment(TLS_RECORD_BYTES);
    return socket;
  }
  socket.destroy();
  const why =
    DISTRUST.find(([code]) => code.test(String(socket.authorizationError)))?.[1] ??
    'is not signed by a known authority';
  const fault = endpoint.fingerprint ? 'is not the one that you trusted' : why;
  const advice = 'If its fingerprint is the one that the server’s operator gives, you can trust it';
  throw new SourceFailure('certificate', `The server’s certificate ${fault}. ${advice}: ${fingerprint}`, fingerprint);
}

/** Connects, over checked TLS if asked. Rejects with a SourceFailure. The socket's errors need no listener. */
export async function dial(endpoint: Endpoint, signal: AbortSignal, timeoutMs = DIAL_TIMEOUT_MS): Promise<net.Socket> {
  const socket = net.connect({ host: endpoint.host, port: endpoint.port, noDelay: true });
  await reach(socket, 'connect', signal, timeoutMs).catch((error: unknown) => {
    throw networkFailure(error, endpoint);
  });
  return endpoint.tls ? secure(socket, endpoint, signal, timeoutMs) : socket;
}
