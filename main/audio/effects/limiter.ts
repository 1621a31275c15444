import { CHANNELS, framesIn, toFrames } from '../format';

import { peaksOf } from './peaks';

const ATTACK_FRAMES = toFrames(0.005);
export const LIMITER_DELAY_FRAMES = ATTACK_FRAMES - 1;
/** Longer than half a cycle of the lowest bass, so that the gain does not ride the waveform. */
const HOLD_FRAMES = toFrames(0.02);
const RELEASE = 1 / toFrames(0.15);

/**
 * A look-ahead peak limiter. The gain that each peak needs is held, then averaged over the look-ahead, so it is fully
 * there when the delayed peak arrives. Audio under the ceiling comes out bit for bit.
 */
export class Limiter {
  private delayed = new Float32Array(LIMITER_DELAY_FRAMES * CHANNELS);
  private readonly recent = new Float64Array(ATTACK_FRAMES).fill(1);
  private recentSum = ATTACK_FRAMES;
  private recentAt = 0;
  /** The lowest gain needed in this stretch of HOLD_FRAMES and in the one before it. */
  private lowest = 1;
  private lowestBefore = 1;
  private stretchLeft = HOLD_FRAMES;
  private envelope = 1;
  private restingFrames = ATTACK_FRAMES;

  constructor(private readonly ceiling: number) {}

  process(block: Float32Array): Float32Array {
    const line = new Float32Array(this.delayed.length + block.length);
    line.set(this.delayed);
    line.set(block, this.delayed.length);
    this.delayed = line.slice(block.length);
    const output = line.subarray(0, block.length);
    if (this.restingFrames >= ATTACK_FRAMES && Math.max(...peaksOf(block)) <= this.ceiling) return output;

    for (let frame = 0; frame < framesIn(block); frame++) {
      const at = frame * CHANNELS;
      const gain = this.gainFor(Math.max(Math.abs(block[at] as number), Math.abs(block[at + 1] as number)));
      (output[at] as number) *= gain;
      (output[at + 1] as number) *= gain;
    }
    return output;
  }

  private gainFor(peak: number): number {
    if (peak > this.ceiling) this.lowest = Math.min(this.lowest, this.ceiling / peak);
    const released = this.envelope > 0.9999 ? 1 : this.envelope + (1 - this.envelope) * RELEASE;
    this.envelope = Math.min(this.lowest, this.lowestBefore, released);
    if (--this.stretchLeft === 0) {
      this.lowestBefore = this.lowest;
      this.lowest = 1;
      this.stretchLeft = HOLD_FRAMES;
    }
    this.restingFrames = this.envelope === 1 ? this.restingFrames + 1 : 0;
    this.recentSum += this.envelope - (this.recent[this.recentAt] as number);
    this.recent[this.recentAt] = this.envelope;
    this.recentAt = (this.recentAt + 1) % ATTACK_FRAMES;
    // Resetting at rest keeps rounding errors from adding up.
    if (this.restingFrames >= ATTACK_FRAMES) this.recentSum = ATTACK_FRAMES;
    return this.recentSum / ATTACK_FRAMES;
  }
}
