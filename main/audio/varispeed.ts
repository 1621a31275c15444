import { sincKernel, TAPS } from '../../shared/sinc';
import type { Deck } from './deck';
import { CHANNELS, framesIn, joined } from './format';

const BEHIND = TAPS / 2 - 1;

/**
 * Plays a deck faster or slower, as a turntable does, and then eases back. The pitch moves too, but every beat lands on
 * its sample, which no stretcher that keeps the pitch can promise.
 */
export class Varispeed {
  private readonly easeFrames: number;
  /** The deck's frames from `firstFrame` on. */
  private window = new Float32Array(BEHIND * CHANNELS);
  private firstFrame = -BEHIND;
  private given = 0;

  constructor(
    private readonly rate: number,
    private readonly holdFrames: number,
    easeFrames: number,
  ) {
    // It ends on a whole frame, so that the rest of the track is not resampled.
    const stretch = Math.abs(rate - 1);
    this.easeFrames = 2 * (Math.ceil(stretch * (holdFrames + easeFrames / 2)) / stretch - holdFrames);
  }

  /** It is back at the deck's own speed, and holds nothing more of it. */
  get spent(): boolean {
    return this.given >= this.holdFrames + this.easeFrames && this.window.length === 0;
  }

  read(deck: Deck, frames: number): Float32Array[] {
    const gliding = Math.min(frames, Math.max(0, Math.ceil(this.holdFrames + this.easeFrames) - this.given));
    const first = this.resample(deck, gliding);
    if (framesIn(first) < gliding || gliding === frames) return [first];
    const from = (Math.round(this.placeOf(this.given)) - this.firstFrame) * CHANNELS;
    const held = this.window.subarray(from, from + (frames - gliding) * CHANNELS);
    this.window = this.window.subarray(from + held.length);
    this.given += framesIn(held);
    this.firstFrame = Math.round(this.placeOf(this.given));
    return [first, held, ...deck.read(frames - gliding - framesIn(held))];
  }

  private placeOf(frame: number): number {
    const eased = Math.min(this.easeFrames, Math.max(0, frame - this.holdFrames));
    return (
      frame +
      (this.rate - 1) * (Math.min(frame, this.holdFrames) + eased - (eased * eased) / (2 * this.easeFrames || 1))
    );
  }

  private resample(deck: Deck, frames: number): Float32Array {
    if (frames === 0) return new Float32Array(0);
    const needed = Math.floor(this.placeOf(this.given + frames - 1)) + TAPS - BEHIND - this.firstFrame;
    const window = joined([this.window, ...deck.read(Math.max(0, needed - framesIn(this.window)))]);
    const block = new Float32Array(frames * CHANNELS);
    let frame = 0;
    for (; frame < frames; frame++) {
      const place = this.placeOf(this.given + frame);
      const at = (Math.floor(place) - BEHIND - this.firstFrame) * CHANNELS;
      if (at + TAPS * CHANNELS > window.length) break;
      const kernel = sincKernel(place - Math.floor(place));
      let [left, right] = [0, 0];
      for (let tap = 0; tap < TAPS; tap++) {
        left += (kernel[tap] as number) * (window[at + tap * CHANNELS] as number);
        right += (kernel[tap] as number) * (window[at + tap * CHANNELS + 1] as number);
      }
      block[frame * CHANNELS] = left;
      block[frame * CHANNELS + 1] = right;
    }
    this.given += frame;
    const keptFrom = Math.floor(this.placeOf(this.given)) - BEHIND;
    this.window = window.slice((keptFrom - this.firstFrame) * CHANNELS);
    this.firstFrame = keptFrom;
    return block.subarray(0, frame * CHANNELS);
  }
}
