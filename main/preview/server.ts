import { randomBytes } from 'node:crypto';
import { once, setMaxListeners } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Entry } from '../../shared/entry';
import { codeOf, UserError } from '../../shared/errors';
import { systemTime, type Timebase, within } from '../audio/timebase';
import { RemoteFailure } from '../sources/http/failure';
import { parseTarget } from '../sources/http/target';
import { allowPreflight, CORS_HEADERS, hasOurHost, isPreflight, startsWithSecret } from './access';
import { ENTRY_ROUTES, type Extras } from './entries';
import { LiveStream } from './live';
import { proxy } from './proxy';
import { type Exchange, refuse, refuseWith } from './respond';
import { serveAsMp3 } from './transcode';

const GRACE_MS = 1000;
const MAX_JOBS = 8;
const OWN_ROUTE = /^(live|mp3|(?:library\/)?[a-z]+(?=\/\d+(?:[/?]|$)))(?:[/?]|$)(.*)/s;

/** The loopback HTTP server. Its address holds a token that is new on each run. */
export class PreviewServer {
  readonly live = new LiveStream();
  /** `null` until it listens. */
  base: string | null = null;
  findCart: (pad: number) => Entry | undefined = () => undefined;
  findTrack: (id: number) => Promise<Entry | undefined> = async () => undefined;
  extras: Extras | null = null;
  private readonly token = randomBytes(16).toString('hex');
  // An upload through the proxy may take any time.
  private readonly server = http.createServer({ requestTimeout: 0 }, (request, response) =>
    this.answer(request, response),
  );
  private jobs = 0;

  constructor(
    public findEntry: (id: number) => Entry | undefined = () => undefined,
    private readonly time: Timebase = systemTime,
  ) {}

  async listen(port = 0): Promise<string> {
    await once(this.server.listen(port, '127.0.0.1'), 'listening').catch((error: unknown) => {
      const cause =
        codeOf(error) === 'EADDRINUSE' ? 'is in use by another program' : `cannot be opened (${codeOf(error)})`;
      throw new UserError(`Port ${port} ${cause}. Choose another.`);
    });
    this.base = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/${this.token}/`;
    return this.base;
  }

  /** Lets answers under way finish, for a moment. */
  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    this.server.closeIdleConnections();
    await within(systemTime, GRACE_MS, closed);
    this.server.closeAllConnections();
  }

  private answer(request: http.IncomingMessage, response: http.ServerResponse): void {
    const url = request.url ?? '';
    const prefix = `/${this.token}/`;
    if (!hasOurHost(request)) return refuse(response, 403, 'This server answers only as 127.0.0.1 or localhost.');
    if (url === '/health') return void response.writeHead(200, { 'Content-Type': 'text/plain' }).end('ok\n');
    if (!startsWithSecret(url, prefix)) return refuse(response, 403, 'This address lacks the token of this run.');
    if (isPreflight(request)) return allowPreflight(request, response);

    const over = new AbortController();
    setMaxListeners(0, over.signal);
    response.once('close', () => over.abort());
    const exchange = { request, response, signal: over.signal, time: this.time };
    this.route(exchange, url.slice(prefix.length)).catch((error: unknown) =>
      refuseWith(this.allowPages(response), error),
    );
  }

  private async route(exchange: Exchange, path: string): Promise<void> {
    const { request, response } = exchange;
    const [, name, rest = ''] = OWN_ROUTE.exec(path) ?? [];
    if (path.includes(this.token)) return refuse(response, 400, 'The token must not be passed on.');
    if (!name) return proxy(exchange, path, { base: this.base ?? '', token: this.token });

    this.allowPages(response);
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return refuse(response.setHeader('Allow', 'GET, HEAD'), 405, 'This address can only be read.');
    }
    if (name === 'live') return this.live.serve(exchange);
    if (name === 'mp3') {
      // Anything but a web address is refused here, a path above all.
      parseTarget(rest);
      this.takeJob(exchange);
      return serveAsMp3(exchange, rest);
    }
    const route = name.replace('library/', '');
    const find = route !== name ? this.findTrack : name === 'cart' ? this.findCart : this.findEntry;
    const [serve, entry] = [ENTRY_ROUTES.get(route), await find(Number.parseInt(rest, 10))];
    if (!serve || !entry) return refuse(response, 404, 'There is no such track.');
    return serve(exchange, entry, () => this.takeJob(exchange), this);
  }

  private allowPages(response: http.ServerResponse): http.ServerResponse {
    if (!response.headersSent)
      for (const [name, value] of Object.entries(CORS_HEADERS)) response.setHeader(name, value);
    return response;
  }

  private takeJob({ signal }: Exchange): void {
    signal.throwIfAborted();
    if (this.jobs >= MAX_JOBS)
      throw new RemoteFailure(503, `${MAX_JOBS} transcodes are running already. Try again later.`);
    this.jobs++;
    signal.addEventListener('abort', () => this.jobs--);
  }
}
