import FFT from 'fft.js';
import { CHANNELS, SAMPLE_RATE } from '../../audio/format';

const DECIMATION = 4;
const SIZE = 256;
const HOP = 64;
export const HOPS_PER_SECOND = SAMPLE_RATE / DECIMATION / HOP;
/** By trial on drums: a hit shows most in the hop that ends this long after it. */
const LAG_HOPS = 1;
/** In bins of 43 Hz. */
const BAND_EDGES = [1, 2, 3, 4, 6, 8, 11, 14, 18, 23, 29, 36, 45, 56, 70, 87, 107, 128];
const BASS_BANDS = 3;
/** A band that is this far under the recent peak counts as silent, so that ripples in it are no onsets. */
const FLOOR = 0.004;
const PEAK_DECAY = 0.5 ** (1 / (4 * HOPS_PER_SECOND));
const WINDOW = Float64Array.from({ length: SIZE }, (_, at) => Math.sin((Math.PI * (at + 0.5)) / SIZE) ** 2);

export const secondsOfHop = (hop: number): number => (hop - LAG_HOPS) / HOPS_PER_SECOND;

/** How sharply the sound rises, hop by hop. */
export class Onsets {
  /** In any band, however quiet. */
  readonly rises: number[] = [];
  /** By weight, and most of all in the bass: what tells a beat from an off-beat. */
  readonly thumps: number[] = [];
  private readonly fft = new FFT(SIZE);
  private readonly recent = new Float64Array(SIZE);
  private readonly windowed = new Float64Array(SIZE);
  private readonly spectrum = new Float64Array(2 * SIZE);
  /** The bands of the last hop and of the one before. */
  private readonly earlier = [new Float64Array(BAND_EDGES.length), new Float64Array(BAND_EDGES.length)] as const;
  private filled = SIZE - HOP;
  private sum = 0;
  private summed = 0;
  private peak = 0;

  push(samples: Float32Array): void {
    let { sum, summed } = this;
    for (let index = 0; index < samples.length; index++) {
      sum += samples[index] as number;
      if (++summed < DECIMATION * CHANNELS) continue;
      this.recent[this.filled++] = sum;
      sum = summed = 0;
      if (this.filled === SIZE) this.finishHop();
    }
    [this.sum, this.summed] = [sum, summed];
  }

  private finishHop(): void {
    const { spectrum, windowed, recent } = this;
    for (let at = 0; at < SIZE; at++) windowed[at] = (recent[at] as number) * (WINDOW[at] as number);
    recent.copyWithin(0, HOP);
    this.filled = SIZE - HOP;
    this.fft.realTransform(spectrum, windowed);
    const before = this.earlier[this.rises.length % 2] as Float64Array;
    let power = 0;
    for (let at = 2; at < SIZE; at++) power += (spectrum[at] as number) ** 2;
    this.peak = Math.max(this.peak * PEAK_DECAY, Math.sqrt(power), 0.1);
    const floor = this.peak * FLOOR;
    let [rise, thump] = [0, 0];
    for (let band = 0; band < BAND_EDGES.length - 1; band++) {
      let energy = 0;
      for (let at = 2 * (BAND_EDGES[band] as number); at < 2 * (BAND_EDGES[band + 1] as number); at++)
        energy += (spectrum[at] as number) ** 2;
      const [level, was] = [Math.sqrt(energy), before[band] as number];
      before[band] = level;
      if (level <= was) continue;
      rise += Math.log((level + floor) / (was + floor));
      thump += ((band < BASS_BANDS ? 2 : 1) * (level - was)) / this.peak;
    }
    this.rises.push(rise);
    this.thumps.push(thump);
  }
}

/** What stands above its surroundings. */
export function standingOut(values: readonly number[]): Float32Array {
  const reach = Math.round(0.1 * HOPS_PER_SECOND);
  const result = new Float32Array(values.length);
  let sum = 0;
  for (let at = -reach; at < values.length; at++) {
    sum += (values[at + reach] ?? 0) - (at > reach ? (values[at - reach - 1] as number) : 0);
    if (at >= 0) result[at] = Math.max(0, (values[at] as number) - sum / (2 * reach + 1));
  }
  return result;
}
