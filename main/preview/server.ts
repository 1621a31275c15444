import { randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import http from 'node:http';
import type { Entry } from '../../shared/entry';
import { systemTime, type Timebase, within } from '../audio/timebase';
import { RemoteFailure } from '../sources/http/failure';
import { parseTarget } from '../sources/http/target';
import { allowPreflight, CORS_HEADERS, hasOurHost, isPreflight, startsWithSecret } from './access';
import { ENTRY_ROUTES, type Extras } from './entries';
import { listenOn, namesUs } from './listen';
import { LiveStream } from './live';
import { proxy } from './proxy';
import { type Exchange, refuse, refuseWith } from './respond';
import { serveAsMp3 } from './transcode';

const GRACE_MS = 1000;
const MAX_JOBS = 8;
const OWN_ROUTE = /^(live|mp3|(?:library\/)?[a-z]+(?=\/\d+(?:[/?]|$)))(?:[/?]|$)(.*)/s;

interface Place {
  host?: string;
  token?: string;
  names?: string[];
}

const newToken = (): string => randomBytes(16).toString('hex');

/** Its address holds a token. Unless told otherwise, that is new on each run, and it listens on loopback. */
export class PreviewServer {
  readonly live = new LiveStream();
  /** `null` until it listens. */
  base: string | null = null;
  findCart: (pad: number) => Entry | undefined = () => undefined;
  findTrack: (id: number) => Promise<Entry | undefined> = async () => undefined;
  findRecording: (at: number) => Promise<Entry | undefined> = async () => undefined;
  extras: Extras | null = null;
  private token = '';
  /** `null` while it is for this computer alone. */
  private names: string[] | null = null;
  private server: http.Server | null = null;
  private jobs = 0;

  constructor(
    public findEntry: (id: number) => Entry | undefined = () => undefined,
    private readonly time: Timebase = systemTime,
  ) {}

  async listen(port = 0, { host = '127.0.0.1', token = newToken(), names = [] }: Place = {}): Promise<string> {
    this.token = token;
    this.names = host === '127.0.0.1' && names.length === 0 ? null : names;
    // An upload through the proxy may take any time.
    this.server = http.createServer({ requestTimeout: 0 }, (request, response) => this.answer(request, response));
    const [address] = await listenOn(this.server, host, port);
    this.base = `http://${address}/${token}/`;
    return this.base;
  }

  /** Lets answers under way finish, for a moment. */
  async close(): Promise<void> {
    const { server } = this;
    if (!server) return;
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeIdleConnections();
    await within(systemTime, GRACE_MS, closed);
    server.closeAllConnections();
  }

  private answer(request: http.IncomingMessage, response: http.ServerResponse): void {
    const url = request.url ?? '';
    const prefix = `/${this.token}/`;
    const { names } = this;
    if (names && !namesUs(request.headers.host ?? 'localhost', names))
      return refuse(response, 403, 'This server is not known by that name. Use its address, or give it --name.');
    if (!names && !hasOurHost(request))
      return refuse(response, 403, 'This server answers only as 127.0.0.1 or localhost.');
    if (/^\/healthz?$/.test(url)) return void response.writeHead(200, { 'Content-Type': 'text/plain' }).end('ok\n');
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
    // Behind a container's port or a proxy, only the client knows where it found us.
    const scheme = request.headers['x-forwarded-proto'] === 'https' ? 'https' : 'http';
    const base = this.names && request.headers.host ? `${scheme}://${request.headers.host}/${this.token}/` : this.base;
    if (!name) return proxy(exchange, path, { base: base ?? '', token: this.token });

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
    const own = name === 'cart' ? this.findCart : name === 'recording' ? this.findRecording : this.findEntry;
    const find = route === name ? own : this.findTrack;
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
