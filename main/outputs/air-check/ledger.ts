import type { Frame } from '../../codecs/frame';

/** Frames are kept for one to two of these, which covers any server's burst. */
const GENERATION_MS = 45_000;

export interface SentFrame {
  seconds: number;
  /** When it left the encoder. */
  madeAt: number;
  /** Counts up through the stream. */
  number: number;
  /** The same bytes were sent before, as in silence. */
  isRepeat: boolean;
}

function fingerprintOf(data: Buffer): number {
  let hash = data.length;
  for (let at = 0; at < data.length; at++) hash = Math.imul(hash ^ (data[at] as number), 0x01000193);
  return hash;
}

/** Remembers the frames of the last minute or so, to know them when they come back. */
export class Ledger {
  private recent = new Map<number, SentFrame>();
  private older = new Map<number, SentFrame>();
  private turnedAt = 0;
  private count = 0;

  record(frames: readonly Frame[], now: number): void {
    if (now - this.turnedAt > GENERATION_MS) {
      this.older = this.recent;
      this.recent = new Map();
      this.turnedAt = now;
    }
    for (const { data, seconds } of frames) {
      const key = fingerprintOf(data);
      const isRepeat = this.recent.has(key) || this.older.has(key);
      this.recent.set(key, { seconds, madeAt: now, number: this.count++, isRepeat });
    }
  }

  find(data: Buffer): SentFrame | undefined {
    const key = fingerprintOf(data);
    return this.recent.get(key) ?? this.older.get(key);
  }
}
