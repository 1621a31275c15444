import { CHANNELS, SAMPLE_RATE } from '../format';

/** The gain is worked out once for so many frames, and glides in between. */
const STEP_FRAMES = 32;

/** The share of the way to its aim that a level moves in one step. */
const paceOf = (seconds: number): number => 1 - Math.exp(-STEP_FRAMES / (seconds * SAMPLE_RATE));

/** A gain that follows the level of a signal, by a law of the caller's: a compressor, a gate or a de-esser. */
export class Dynamics {
  private readonly rising: number;
  private readonly falling: number;
  private power = 0;
  private energy = 0;
  private framesLeft = STEP_FRAMES;
  private gain = 1;
  private slope = 0;

  constructor(attackSeconds: number, releaseSeconds: number) {
    [this.rising, this.falling] = [paceOf(attackSeconds), paceOf(releaseSeconds)];
  }

  get gainDb(): number {
    return 20 * Math.log10(this.gain);
  }

  /** In place. `law` gives decibels of gain for decibels of level, in which a full-scale sine is 0. */
  process(block: Float32Array, law: (levelDb: number) => number): void {
    let { energy, framesLeft, gain, slope } = this;
    for (let index = 0; index < block.length; index += CHANNELS) {
      const left = block[index] as number;
      const right = block[index + 1] as number;
      energy += left * left + right * right;
      gain += slope;
      block[index] = left * gain;
      block[index + 1] = right * gain;
      if (--framesLeft > 0) continue;
      const power = energy / STEP_FRAMES + 1e-12;
      this.power += (power - this.power) * (power > this.power ? this.rising : this.falling);
      slope = (Math.exp((law(10 * Math.log10(this.power)) * Math.LN10) / 20) - gain) / STEP_FRAMES;
      energy = 0;
      framesLeft = STEP_FRAMES;
    }
    Object.assign(this, { energy, framesLeft, gain, slope });
  }
}

const KNEE_DB = 6;

/** What a compressor with a soft knee takes off a level that is so far over its threshold. */
export function reductionDb(overDb: number, ratio: number): number {
  const inKnee = Math.max(0, Math.min(KNEE_DB, overDb + KNEE_DB / 2));
  return (1 - 1 / ratio) * ((inKnee * inKnee) / (2 * KNEE_DB) + Math.max(0, overDb - KNEE_DB / 2));
}
