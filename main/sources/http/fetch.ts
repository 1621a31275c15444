import { once } from 'node:events';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { Timebase } from '../../audio/timebase';
import { hitStaleConnection, requestTo } from './connections';
import type { Cookies } from './cookies';
import { explainNetworkError, explainStatus, RemoteFailure, silence } from './failure';
import { parseTarget, parseUrl, type Target } from './target';

const ANSWER_TIMEOUT_MS = 8000;
/** Short enough that a new connection is up before a full deck runs dry. */
const STALL_MS = 4000;
const MAX_REDIRECTS = 10;
const OPENING_BYTES = 512;
const MAX_TEXT_BYTES = 4 * 1024 * 1024;

export interface Errand {
  /** Ends every connection that was opened for it. */
  signal: AbortSignal;
  time: Timebase;
  headers?: Record<string, string>;
  cookies?: Cookies;
}

export interface Fetched {
  /** After redirects. */
  url: string;
  status: number;
  headers: IncomingHttpHeaders;
  /** The first bytes, by which to tell what it is. `body` gives them too. */
  opening: Buffer;
  /** Throws a RemoteFailure if the origin breaks off or stalls. */
  body: AsyncIterable<Buffer>;
  /** How long the body may give nothing. */
  stallMs: number;
  close(): void;
}

export const isOgg = (opening: Buffer): boolean => opening.toString('latin1', 0, 4) === 'OggS';

async function get(target: Target, headers: Record<string, string>, errand: Errand): Promise<IncomingMessage> {
  const authorization = target.authorization && { Authorization: target.authorization };
  // To a browser's name, SHOUTcast would send its status page instead of the stream.
  const all = { 'User-Agent': 'Skywave', Accept: '*/*', ...errand.headers, ...authorization, ...headers };
  const request = requestTo(target, 'GET', Object.entries(all).flat(), errand.signal);
  const cancel = errand.time.after(ANSWER_TIMEOUT_MS, () => request.destroy(silence(target.host)));
  try {
    // Errors after the head reach the body's reader.
    request.on('error', () => {}).end();
    return (await once(request, 'response'))[0];
  } catch (error) {
    if (hitStaleConnection(request, error)) return get(target, headers, errand);
    throw explainNetworkError(error, target.host);
  } finally {
    cancel();
  }
}

async function opened(response: IncomingMessage, url: URL, time: Timebase): Promise<Fetched> {
  const chunks: AsyncIterator<Buffer> = response[Symbol.asyncIterator]();
  const patience = { stallMs: STALL_MS };
  // Only time spent waiting counts as a stall: a full deck may leave the body unread for long.
  async function next(): Promise<Buffer | undefined> {
    const cancel = time.after(patience.stallMs, () => response.destroy(silence(url.host)));
    try {
      return (await chunks.next()).value;
    } catch (error) {
      throw explainNetworkError(error, url.host);
    } finally {
      cancel();
    }
  }
  let opening = Buffer.alloc(0);
  for (
    let chunk = await next();
    chunk;
    chunk = opening.length < OPENING_BYTES && !isOgg(opening) ? await next() : undefined
  ) {
    opening = Buffer.concat([opening, chunk]);
  }
  async function* body(): AsyncGenerator<Buffer> {
    try {
      for (let chunk: Buffer | undefined = opening; chunk; chunk = await next()) yield chunk;
    } finally {
      response.destroy();
    }
  }
  const { statusCode: status = 0, headers } = response;
  return Object.assign(patience, {
    url: url.href,
    status,
    headers,
    opening,
    body: body(),
    close: () => void response.destroy(),
  });
}

/** A GET that follows redirects, each through the guards again. Anything but success throws a RemoteFailure. */
export async function fetchRemote(address: string, headers: Record<string, string>, errand: Errand): Promise<Fetched> {
  let url = parseUrl(address);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await get(
      parseTarget(url.href),
      { ...headers, ...(await errand.cookies?.headerFor(url.href)) },
      errand,
    );
    await errand.cookies?.take(response.headers['set-cookie'] ?? [], url.href);
    const status = response.statusCode ?? 0;
    if (status < 300) return opened(response, url, errand.time);
    response.destroy();
    if (status >= 400 || !response.headers.location) throw explainStatus(status, url.host);
    url = parseUrl(Buffer.from(response.headers.location, 'latin1').toString(), url.href);
  }
  throw new RemoteFailure(502, `It redirects more than ${MAX_REDIRECTS} times.`);
}

/** The whole of a playlist. */
export async function readSmall({ body }: Fetched): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > MAX_TEXT_BYTES) throw new RemoteFailure(502, 'It is a playlist of more than 4 MB.');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
