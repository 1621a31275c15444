import { CHANNELS, framesIn, toFrames } from '../format';
import { peaksOf } from './peaks';
import { peakAfter, REACH_FRAMES } from './true-peak';

const ATTACK_FRAMES = toFrames(0.005);
export const LIMITER_DELAY_FRAMES = ATTACK_FRAMES - 1 + REACH_FRAMES;
/** A wave is looked at between two samples only if one of them is over this share of the ceiling. */
const NEAR_CEILING = 0.4;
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

  /** What it is taking off just now. */
  get reductionDb(): number {
    return -20 * Math.log10(this.recentSum / ATTACK_FRAMES);
  }

  /** With `isTrue`, the peaks between the samples are held under the ceiling too. */
  process(block: Float32Array, isTrue = false): Float32Array {
    const line = new Float32Array(this.delayed.length + block.length);
    line.set(this.delayed);
    line.set(block, this.delayed.length);
    this.delayed = line.slice(block.length);
    const output = line.subarray(0, block.length);
    const ahead = (ATTACK_FRAMES - 1) * CHANNELS;
    const near = this.ceiling * (isTrue ? NEAR_CEILING : 1);
    if (this.restingFrames >= ATTACK_FRAMES && Math.max(...peaksOf(line.subarray(ahead))) <= near) {
      this.stretchLeft = HOLD_FRAMES - ((HOLD_FRAMES - this.stretchLeft + framesIn(block)) % HOLD_FRAMES);
      return output;
    }

    for (let at = 0; at < block.length; at += CHANNELS) {
      let peak = 0;
      for (let index = ahead + at; index < ahead + at + CHANNELS; index++) {
        const sample = Math.abs(line[index] as number);
        const isNear = isTrue && (sample > near || Math.abs(line[index + CHANNELS] as number) > near);
        peak = Math.max(peak, sample, isNear ? peakAfter(line, index) : 0);
      }
      const gain = this.gainFor(peak);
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
