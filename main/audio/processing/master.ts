import type { Sound } from '../../../shared/sound';
import { USUAL_AMOUNT } from '../../../shared/sound-limits';
import { Biquad, steepFilter } from '../effects/biquad';
import { Dynamics, reductionDb } from './dynamics';
import { GainRider } from './gain-rider';

const PRESETS = {
  gentle: { rideDb: 6, ratio: 1.6, depthDb: 4 },
  radio: { rideDb: 12, ratio: 3, depthDb: 7 },
};

const [LOW_HERTZ, HIGH_HERTZ] = [200, 3000];
/** `usualDb` is what the band's detector reads in popular music, against the loudness of the whole. */
const BANDS = [
  { usualDb: 1, attack: 0.02, release: 0.2 },
  { usualDb: 0, attack: 0.01, release: 0.12 },
  { usualDb: -9, attack: 0.004, release: 0.06 },
];

/** Gain riding, and then compression in three bands. It adds no delay, and keeps the loudness near the target. */
export class MasterProcessor {
  private readonly rider = new GainRider();
  private readonly toLow = steepFilter('low-pass', LOW_HERTZ);
  private readonly aboveLow = steepFilter('high-pass', LOW_HERTZ);
  private readonly toMiddle = steepFilter('low-pass', HIGH_HERTZ);
  private readonly toHigh = steepFilter('high-pass', HIGH_HERTZ);
  /** Gives the low band the phase that the second crossover gives the others. */
  private readonly alignLow = new Biquad('all-pass', HIGH_HERTZ);
  private readonly bands = BANDS.map((band) => ({ ...band, dynamics: new Dynamics(band.attack, band.release) }));
  /** Music with much in one band loses more to its compressor, which this gives back. */
  private readonly trim = new GainRider();
  private preset = PRESETS.gentle;
  private makeUpDb = 0;

  get rideDb(): number {
    return this.rider.gainDb;
  }

  get reductionDb(): number {
    return Math.max(0, ...this.bands.map(({ dynamics }) => this.makeUpDb - dynamics.gainDb));
  }

  process(block: Float32Array, { processing, processingAmount, targetLufs }: Sound): void {
    if (processing !== 'off') this.preset = PRESETS[processing];
    const amount = processingAmount / USUAL_AMOUNT;
    const [ratio, depthDb] = [1 + (this.preset.ratio - 1) * amount, this.preset.depthDb * Math.sqrt(amount)];
    this.makeUpDb = reductionDb(depthDb, ratio);
    this.rider.process(block, targetLufs, this.preset.rideDb * Math.min(1.5, amount));
    const low = this.alignLow.process(this.toLow(block.slice()));
    const middle = this.toMiddle(this.aboveLow(block).slice());
    const signals = [low, middle, this.toHigh(block)];
    for (const [index, { dynamics, usualDb }] of this.bands.entries()) {
      const thresholdDb = targetLufs + usualDb - depthDb;
      dynamics.process(
        signals[index] as Float32Array,
        (levelDb) => this.makeUpDb - reductionDb(levelDb - thresholdDb, ratio),
      );
    }
    for (let index = 0; index < block.length; index++)
      (block[index] as number) += (low[index] as number) + (middle[index] as number);
    this.trim.process(block, targetLufs, this.makeUpDb / 2);
  }
}
