import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { Watchdog } from '../audio/watchdog';
import { sweeper } from '../runtime/sweep';
import { hitStaleConnection, requestTo } from '../sources/http/connections';
import { explainNetworkError, silence } from '../sources/http/failure';
import { parseTarget, type Target } from '../sources/http/target';
import { downstreamHeaders, type Front, upstreamHeaders } from './proxy-headers';
import type { Exchange } from './respond';

const sweepAfter = sweeper(4_000_000);

const ANSWER_TIMEOUT_MS = 15_000;

async function ask(exchange: Exchange, target: Target, front: Front): Promise<IncomingMessage> {
  const { request, signal, time } = exchange;
  const { method = 'GET', headers } = request;
  const hasBody = 'transfer-encoding' in headers || Number(headers['content-length']) > 0;
  const upstream = requestTo(target, method, upstreamHeaders(request, target, front), signal);
  const watchdog = new Watchdog(time, ANSWER_TIMEOUT_MS, () => upstream.destroy(silence(target.host)));
  const progressed = (): void => watchdog.expect(true);
  // Errors after the head show on the answer.
  upstream.on('error', () => {});
  if (hasBody) request.on('data', progressed).on('data', sweepAfter).pipe(upstream);
  else upstream.end();
  try {
    return (await once(upstream, 'response'))[0];
  } catch (error) {
    const canRepeat = !hasBody && /^(GET|HEAD|OPTIONS)$/.test(method);
    if (canRepeat && hitStaleConnection(upstream, error)) return ask(exchange, target, front);
    throw explainNetworkError(error, target.host);
  } finally {
    request.off('data', progressed);
    watchdog.expect(false);
  }
}

/** Passes one request to `url` and its answer back, both as streams. Redirects are the client's to follow. */
export async function proxy(exchange: Exchange, url: string, front: Front): Promise<void> {
  const { response } = exchange;
  const answer = await ask(exchange, parseTarget(url), front);
  answer.on('error', () => response.destroy());
  response.writeHead(answer.statusCode ?? 502, downstreamHeaders(answer, url, front));
  // An empty write sends the head at once, with its bytes unchanged, for a stream that is slow to begin.
  if (answer.readableLength === 0 && !answer.complete) response.write(Buffer.alloc(0));
  answer.on('data', sweepAfter).pipe(response);
}
