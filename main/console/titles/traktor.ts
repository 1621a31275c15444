import net from 'node:net';
import { codeOf } from '../../../shared/errors';
import { decodeIcyText } from '../../codecs/icy-reader';
import { oggTitleReader } from '../../codecs/ogg-title-reader';
import { creditOf, type TitleClient, type TitleSource } from './source';

const MAX_HEAD_BYTES = 16_384;
const MAX_CALLERS = 8;
const PATIENCE_MS = 5000;
const RETRY_MS = 2000;

const reply = (status: string): string => `HTTP/1.0 ${status}\r\nServer: Skywave titles\r\n\r\n`;

function parameter(target: string, name: string): string | undefined {
  const value = new RegExp(`[?&]${name}=([^&]*)`).exec(target)?.[1]?.replaceAll('+', ' ');
  const bytes = value?.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return bytes && decodeIcyText(Buffer.from(bytes, 'latin1'));
}

/** Returns what takes the rest of the bytes, if they are a broadcast. */
function answer(socket: net.Socket, head: string, client: TitleClient): ((chunk: Buffer) => void) | undefined {
  const [method, target = ''] = head.split(' ', 2);
  // Any web page can send a request here. It cannot leave these headers out, nor add a password without asking first.
  const isProgram = !/^(origin|sec-fetch-\w+):/im.test(head) && /^authorization:/im.test(head);
  if (!isProgram) return void socket.end(reply('401 Unauthorized').replace('\r\n', '\r\nWWW-Authenticate: Basic\r\n'));
  if (method === 'SOURCE' || method === 'PUT') {
    socket
      .setTimeout(0)
      .write(`${/^expect: *100/im.test(head) ? 'HTTP/1.1 100 Continue\r\n\r\n' : ''}${reply('200 OK')}`);
    return /^content-type:.*ogg/im.test(head) ? oggTitleReader((title) => client.heard(creditOf(title))) : () => {};
  }
  const isTitle = target.startsWith('/admin/metadata?');
  if (isTitle)
    client.heard(creditOf(parameter(target, 'song') ?? parameter(target, 'title'), parameter(target, 'artist')));
  socket.end(reply(isTitle ? '200 OK' : '404 Not Found'));
}

/** Traktor tells titles only to an Icecast server, so this plays one on loopback. It takes any password, and drops the sound. */
export const traktor: TitleSource = ({ port }, client, signal) => {
  const callers = new Set<net.Socket>();
  let retry: NodeJS.Timeout | undefined;
  const server = net.createServer((socket) => {
    let [opening, take] = [Buffer.alloc(0), undefined as ((chunk: Buffer) => void) | undefined];
    callers.add(socket);
    socket.setTimeout(PATIENCE_MS, () => socket.destroy()).on('error', () => {});
    socket.on('close', () => callers.delete(socket) && take && client.heard(null));
    socket.on('data', (chunk) => {
      if (take || socket.writableEnded) return take?.(chunk);
      opening = Buffer.concat([opening, chunk]);
      const end = /\r?\n\r?\n/.exec(opening.toString('latin1', 0, MAX_HEAD_BYTES));
      if (!end) return opening.length > MAX_HEAD_BYTES && socket.destroy();
      take = answer(socket, opening.toString('latin1', 0, end.index), client);
      take?.(opening.subarray(end.index + end[0].length));
    });
  });
  const listen = (): unknown => server.listen(port, '127.0.0.1');
  server.maxConnections = MAX_CALLERS;
  server.on('listening', () => (signal.aborted ? server.close() : client.heard(null)));
  server.on('error', (error) => {
    const why = codeOf(error) === 'EADDRINUSE' ? 'another program has it' : codeOf(error);
    client.failed(`Port ${port} cannot be opened (${why}). Choose another, here and in Traktor.`);
    if (!signal.aborted) retry = setTimeout(listen, RETRY_MS);
  });
  signal.addEventListener('abort', () => {
    clearTimeout(retry);
    server.close();
    for (const socket of callers) socket.destroy();
  });
  listen();
};
