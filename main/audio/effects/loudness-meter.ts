import { CHANNELS, SAMPLE_RATE, toFrames } from '../format';

const STEP_FRAMES = toFrames(0.1);
const SHORT_TERM_STEPS = 30;
const GATING_STEPS = 4;
export const SILENCE_LUFS = -70;
const RELATIVE_GATE_LU = -10;
const BINS_PER_LU = 10;
const BINS = 80 * BINS_PER_LU;

export const lufsOf = (power: number): number => -0.691 + 10 * Math.log10(power);
export const powerOf = (lufs: number): number => 10 ** ((lufs + 0.691) / 10);
const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** A second-order section through the bilinear transform, with the gains it has at 0 Hz, in its band and at the top. */
function section(hertz: number, q: number, low: number, band: number, high: number) {
  const k = Math.tan((Math.PI * hertz) / SAMPLE_RATE);
  const a0 = 1 + k / q + k * k;
  return {
    b0: (high + (band * k) / q + low * k * k) / a0,
    b1: (2 * (low * k * k - high)) / a0,
    b2: (high - (band * k) / q + low * k * k) / a0,
    a1: (2 * (k * k - 1)) / a0,
    a2: (1 - k / q + k * k) / a0,
  };
}

// The K-weighting of ITU-R BS.1770, which gives coefficients for 48 kHz only.
const SHELF = section(1681.974, 0.707175, 1, 1.258721, 1.584865);
const HIGH_PASS = section(38.13547, 0.500327, 0, 0, 1.005);

/** EBU R128 loudness of the audio it is fed. Its memory does not grow with time. */
export class LoudnessMeter {
  /** Weighted, and summed over both channels and all frames so far. */
  totalEnergy = 0;
  private readonly filters = [new Float64Array(4), new Float64Array(4)];
  private energy = 0;
  private stepFramesLeft = STEP_FRAMES;
  private readonly steps: number[] = [];
  private readonly counts = new Uint32Array(BINS);
  private readonly powers = new Float64Array(BINS);

  /** Over the last three seconds; `null` for silence. */
  get shortTerm(): number | null {
    const lufs = lufsOf(meanOf(this.steps));
    return lufs > SILENCE_LUFS ? lufs : null;
  }

  /** Over everything so far, gated; `null` for silence. */
  get integrated(): number | null {
    const ungated = this.loudnessAbove(SILENCE_LUFS);
    return ungated === null ? null : this.loudnessAbove(ungated + RELATIVE_GATE_LU);
  }

  push(samples: Float32Array): this {
    for (let at = 0; at < samples.length; ) {
      const piece = samples.subarray(at, at + this.stepFramesLeft * CHANNELS);
      const energy = this.weigh(piece, 0) + this.weigh(piece, 1);
      this.energy += energy;
      this.totalEnergy += energy;
      at += piece.length;
      this.stepFramesLeft -= piece.length / CHANNELS;
      if (this.stepFramesLeft === 0) this.finishStep();
    }
    return this;
  }

  private weigh(samples: Float32Array, channel: number): number {
    const state = this.filters[channel] as Float64Array;
    let [shelf1 = 0, shelf2 = 0, pass1 = 0, pass2 = 0] = state;
    let energy = 0;
    for (let index = channel; index < samples.length; index += CHANNELS) {
      // The offset keeps the state out of the denormal range in silence, where arithmetic is very slow.
      const input = (samples[index] as number) + 1e-18;
      const shelved = SHELF.b0 * input + shelf1;
      shelf1 = SHELF.b1 * input - SHELF.a1 * shelved + shelf2;
      shelf2 = SHELF.b2 * input - SHELF.a2 * shelved;
      const weighted = HIGH_PASS.b0 * shelved + pass1;
      pass1 = HIGH_PASS.b1 * shelved - HIGH_PASS.a1 * weighted + pass2;
      pass2 = HIGH_PASS.b2 * shelved - HIGH_PASS.a2 * weighted;
      energy += weighted * weighted;
    }
    state.set([shelf1, shelf2, pass1, pass2]);
    return energy;
  }

  private finishStep(): void {
    if (this.steps.push(this.energy / STEP_FRAMES) > SHORT_TERM_STEPS) this.steps.shift();
    this.energy = 0;
    this.stepFramesLeft = STEP_FRAMES;
    const power = meanOf(this.steps.slice(-GATING_STEPS));
    if (this.steps.length < GATING_STEPS || !(lufsOf(power) > SILENCE_LUFS)) return;
    const bin = Math.min(BINS - 1, Math.floor((lufsOf(power) - SILENCE_LUFS) * BINS_PER_LU));
    (this.counts[bin] as number)++;
    (this.powers[bin] as number) += power;
  }

  private loudnessAbove(gateLufs: number): number | null {
    let [count, power] = [0, 0];
    for (let bin = Math.max(0, Math.round((gateLufs - SILENCE_LUFS) * BINS_PER_LU)); bin < BINS; bin++) {
      count += this.counts[bin] as number;
      power += this.powers[bin] as number;
    }
    return count > 0 ? lufsOf(power / count) : null;
  }
}
