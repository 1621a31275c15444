import { CHANNELS } from '../format';

/** A gain that gets down to this is silence. */
export const MUTE_DB = -80;

export const toFactor = (decibels: number): number => 10 ** (decibels / 20);

function scale(block: Float32Array, factor: number): void {
  if (factor !== 1) for (let index = 0; index < block.length; index++) (block[index] as number) *= factor;
}

/** A gain that moves evenly in decibels. */
export class Gain {
  private factor = 1;
  private targetDb = 0;
  private ratio = 1;
  private framesLeft = 0;

  get decibels(): number {
    return Math.max(MUTE_DB, 20 * Math.log10(this.factor));
  }

  get steady(): boolean {
    return this.framesLeft === 0;
  }

  /** Arrives after `frames`, or at once for 0. Naming the same target again changes nothing. */
  glideTo(decibels: number, frames: number): void {
    const targetDb = Math.max(MUTE_DB, decibels);
    if (targetDb === this.targetDb && frames > 0) return;
    const fromDb = this.decibels;
    this.targetDb = targetDb;
    this.framesLeft = Math.round(frames);
    if (this.framesLeft === 0) return this.arrive();
    this.factor = toFactor(fromDb);
    this.ratio = toFactor((targetDb - fromDb) / this.framesLeft);
  }

  /** Advances one frame and returns its factor. */
  next(): number {
    if (this.framesLeft > 0) {
      if (--this.framesLeft === 0) this.arrive();
      else this.factor *= this.ratio;
    }
    return this.factor;
  }

  applyTo(block: Float32Array): void {
    if (this.steady) return scale(block, this.factor);
    for (let index = 0; index < block.length; index += CHANNELS) {
      const factor = this.next();
      (block[index] as number) *= factor;
      (block[index + 1] as number) *= factor;
    }
  }

  private arrive(): void {
    this.factor = this.targetDb > MUTE_DB ? toFactor(this.targetDb) : 0;
  }
}
