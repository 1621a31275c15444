import { LoudnessMeter } from '../../audio/effects/loudness-meter';
import { CHANNELS, toFrames } from '../../audio/format';

export const STEP_SECONDS = 0.02;
const STEP_FRAMES = toFrames(STEP_SECONDS);
const STEPS_PER_BAR = 3;
/** What each value of a waveform stands for. */
export const BAR_SECONDS = STEP_SECONDS * STEPS_PER_BAR;

/** A track's loudness, as a whole and step by step. */
export class Envelope {
  readonly meter = new LoudnessMeter();
  /** Weighted as loudness is. */
  readonly powers: number[] = [];
  private framesLeft = STEP_FRAMES;
  private energyBefore = 0;

  push(samples: Float32Array): void {
    for (let at = 0; at < samples.length; ) {
      const piece = samples.subarray(at, at + this.framesLeft * CHANNELS);
      this.meter.push(piece);
      at += piece.length;
      this.framesLeft -= piece.length / CHANNELS;
      if (this.framesLeft === 0) this.finishStep();
    }
  }

  end(): void {
    if (this.framesLeft < STEP_FRAMES) this.finishStep();
  }

  /** From 0 to 255, the loudest bar. */
  waveform(): Uint8Array {
    const { powers } = this;
    const levels = Float32Array.from({ length: Math.ceil(powers.length / STEPS_PER_BAR) }, (_, bar) =>
      Math.sqrt(powers.slice(bar * STEPS_PER_BAR, (bar + 1) * STEPS_PER_BAR).reduce((sum, power) => sum + power)),
    );
    const loudest = levels.reduce((most, level) => Math.max(most, level), 1e-4);
    return Uint8Array.from(levels, (level) => Math.round((255 * level) / loudest));
  }

  private finishStep(): void {
    this.powers.push((this.meter.totalEnergy - this.energyBefore) / (STEP_FRAMES - this.framesLeft));
    this.energyBefore = this.meter.totalEnergy;
    this.framesLeft = STEP_FRAMES;
  }
}
