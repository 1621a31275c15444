import { listenUrlOf, mountPath, type Server } from '../../../shared/server';
import { getRequest } from '../protocols/ask';
import { dial } from '../protocols/dial';
import { latestReply } from '../protocols/icecast-reply';
import { mountSpellings } from '../protocols/icecast-request';

const MAX_HEAD_LENGTH = 16_384;

export interface Tuning {
  onAudio(bytes: Buffer): void;
  signal: AbortSignal;
}

/** Listens as a player would. Resolves when that ends, to the server's status, or `null` if it gave none. */
export type TuneIn = (server: Server, tuning: Tuning) => Promise<number | null>;

export const tuneIn: TuneIn = async (server, tuning) => {
  const status = await listen(server, tuning);
  const isSpelledTwoWays = !server.listenUrl && server.kind !== 'shoutcast' && mountSpellings(server).length > 1;
  return status === 404 && isSpelledTwoWays ? listen({ ...server, mount: mountPath(server) }, tuning) : status;
};

const listen: TuneIn = async (server, { onAudio, signal }) => {
  const url = new URL(listenUrlOf(server));
  const tls = url.protocol === 'https:';
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const endpoint = { host, port: Number(url.port || (tls ? 443 : 80)), tls, fingerprint: server.fingerprint };
  const socket = await dial(endpoint, signal);
  const hangUp = (): void => void socket.destroy();
  signal.addEventListener('abort', hangUp);
  let status: number | null = null;
  let head = '';
  socket.on('data', (bytes) => {
    if (status === 200) return onAudio(bytes);
    head += bytes.toString('latin1');
    const reply = latestReply(head);
    status = reply?.status ?? null;
    if (reply?.status === 200) onAudio(Buffer.from(reply.body, 'latin1'));
    else if (reply || head.length > MAX_HEAD_LENGTH) hangUp();
  });
  socket.write(getRequest(endpoint, url.pathname + url.search, ['User-Agent: Skywave air check']));
  await new Promise((resolve) => socket.once('close', resolve));
  return status;
};
