import type { ServerResponse } from 'node:http';
import type { Cancel, Timebase } from '../audio/timebase';
import { EventPipe } from '../runtime/event-pipe';
import { redacted } from './json';

export const HEARTBEAT_MS = 3000;
/** A snapshot of the longest playlists fits. */
const MAX_UNSENT_BYTES = 64 * 2 ** 20;
const MAX_BLOCKED_MS = 10_000;

/** Server-sent events to one client. Nothing waits for it: if it falls behind, it is dropped. */
export class EventStream {
  private readonly pipe = new EventPipe((text, isLast) => this.writePiece(text, isLast));
  /** Of the events that the pipe has yet to finish. */
  private readonly names: string[] = [];
  private isInEvent = false;
  private cancelBeat: Cancel = () => {};
  private cancelDrop: Cancel | null = null;

  constructor(
    private readonly response: ServerResponse,
    private readonly time: Timebase,
  ) {
    // The last asks nginx not to hold events back.
    response.writeHead(200, { 'Content-Type': 'text/event-stream; charset=utf-8', 'X-Accel-Buffering': 'no' });
    response.on('drain', () => this.unblock());
    response.once('close', () => {
      this.unblock();
      this.cancelBeat();
      this.pipe.clear();
    });
    this.beatLater();
  }

  send(name: string, payload: unknown): void {
    this.names.push(name);
    this.pipe.send(payload, name === 'snapshot' || name === 'edit');
  }

  private writePiece(text: string, isLast: boolean): void {
    const head = this.isInEvent ? '' : `event: ${this.names.shift()}\ndata: `;
    this.isInEvent = !isLast;
    this.write(head + redacted(text) + (isLast ? '\n\n' : ''));
  }

  private write(text: string): void {
    const { response } = this;
    if (response.destroyed || response.write(text)) return;
    if (response.writableLength > MAX_UNSENT_BYTES) response.destroy();
    else this.cancelDrop ??= this.time.after(MAX_BLOCKED_MS, () => response.destroy());
  }

  private unblock(): void {
    this.cancelDrop?.();
    this.cancelDrop = null;
  }

  private beatLater(): void {
    this.cancelBeat = this.time.after(HEARTBEAT_MS, () => {
      if (!this.isInEvent) this.write(':\n\n');
      this.beatLater();
    });
  }
}
