import type { Timebase } from '../audio/timebase';
import type { Frame } from '../codecs/frame';

/** A backlog leaves at this multiple of real time. Icecast drops its listeners if flooded, and a harbor drops audio. */
const CATCH_UP_SPEED = 2;
const MAX_BURST_SECONDS = 1;

/** A send queue that is measured, bounded and released in seconds of audio, which is right for any bitrate. */
export class Pacer<F extends Frame> {
  private readonly queue: F[] = [];
  private seconds = 0;
  private credit = MAX_BURST_SECONDS;
  private creditedAt: number;

  constructor(private readonly time: Timebase) {
    this.creditedAt = time.now();
  }

  get queuedSeconds(): number {
    return this.seconds;
  }

  push(frames: readonly F[]): void {
    for (const frame of frames) {
      this.queue.push(frame);
      this.seconds += frame.seconds;
    }
  }

  /** Discards the oldest audio beyond the limit, and returns how many seconds went. */
  trim(limitSeconds: number): number {
    const before = this.seconds;
    while (this.seconds > limitSeconds) this.shift();
    return before - this.seconds;
  }

  /** The frames that may be sent now. */
  take(): F[] {
    const now = this.time.now();
    this.credit = Math.min(MAX_BURST_SECONDS, this.credit + ((now - this.creditedAt) / 1000) * CATCH_UP_SPEED);
    this.creditedAt = now;
    const due: F[] = [];
    while (this.queue.length > 0 && this.credit > 0) {
      const frame = this.shift();
      this.credit -= frame.seconds;
      due.push(frame);
    }
    return due;
  }

  private shift(): F {
    const frame = this.queue.shift() as F;
    // Resetting at empty keeps rounding errors from adding up.
    this.seconds = this.queue.length > 0 ? this.seconds - frame.seconds : 0;
    return frame;
  }
}
