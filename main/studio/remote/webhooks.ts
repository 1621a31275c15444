import { once } from 'node:events';
import { displayTitle } from '../../../shared/entry';
import { isOnAir } from '../../../shared/state';
import { sleep, type Timebase } from '../../audio/timebase';
import { requestTo } from '../../sources/http/connections';
import { explainNetworkError, silence } from '../../sources/http/failure';
import { parseTarget } from '../../sources/http/target';
import type { Station } from '../station/station';
import type { Remote } from './remote';

const TIMEOUT_MS = 5000;
const WAITS_MS = [0, 2000, 10_000];
/** Past this, the oldest is dropped. */
const MAX_WAITING = 20;

/** Tells one address of events, in order, one at a time. */
export class Webhook {
  private readonly waiting: string[] = [];
  private readonly over = new AbortController();
  private isSending = false;
  private isFailing = false;

  constructor(
    private readonly url: string,
    private readonly warn: (text: string) => void,
    private readonly time: Timebase,
  ) {}

  tell(body: string): void {
    if (this.waiting.push(body) > MAX_WAITING) this.waiting.shift();
    if (!this.isSending) void this.sendAll();
  }

  close(): void {
    this.over.abort();
  }

  private async sendAll(): Promise<void> {
    this.isSending = true;
    for (let body = this.waiting.shift(); body; body = this.waiting.shift()) {
      let problem: string | null = null;
      for (const waitMs of WAITS_MS) {
        if (waitMs > 0) await sleep(this.time, waitMs, this.over.signal);
        if (this.over.signal.aborted) return;
        problem = await this.post(body);
        if (!problem) break;
      }
      if (problem && !this.isFailing) this.warn(`The webhook at ${new URL(this.url).host} was not told. ${problem}`);
      this.isFailing = problem !== null;
    }
    this.isSending = false;
  }

  /** Resolves to what went wrong, or `null`. */
  private async post(body: string): Promise<string | null> {
    const target = parseTarget(this.url);
    const headers = {
      'Content-Type': 'application/json',
      'Content-Length': String(Buffer.byteLength(body)),
      'User-Agent': 'Skywave',
      Connection: 'close',
      ...(target.authorization && { Authorization: target.authorization }),
    };
    const request = requestTo(target, 'POST', Object.entries(headers).flat(), this.over.signal);
    const cancel = this.time.after(TIMEOUT_MS, () => request.destroy(silence(target.host)));
    try {
      const [{ statusCode }] = await once(request.on('error', () => {}).end(body), 'response');
      return statusCode < 300 ? null : `It answered ${statusCode}.`;
    } catch (error) {
      return explainNetworkError(error, target.host).message;
    } finally {
      cancel();
      request.destroy();
    }
  }
}

/** A rehearsal is no one's news. Returns how to stop. */
export function tellWebhooks(station: Station, remote: Remote): () => void {
  const hooks = new Map<string, Webhook>();
  function tell(event: string, fields: object): void {
    if (!isOnAir(station.state.phase)) return;
    for (const { id, url } of remote.webhooks) {
      const hook = hooks.get(id) ?? new Webhook(url, (text) => station.notify('warning', text), station.time);
      hooks.set(id, hook);
      hook.tell(JSON.stringify({ event, time: new Date().toISOString(), ...fields }));
    }
  }
  station.on('track', (entry) => {
    const { artist, album, durationSeconds } = entry;
    tell('track', { title: displayTitle(entry), artist, album, durationSeconds });
  });
  station.on('outsideTitle', (title) => tell('title', { title }));
  station.on('alarm', ({ kind, text }) => tell('alarm', { kind, message: text }));
  remote.on('change', () => {
    for (const [id, hook] of hooks)
      if (!remote.webhooks.some((kept) => kept.id === id) && hooks.delete(id)) hook.close();
  });
  return () => {
    for (const hook of hooks.values()) hook.close();
  };
}
