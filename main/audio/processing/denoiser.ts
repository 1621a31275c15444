import FFT from 'fft.js';
import { SAMPLE_RATE } from '../format';

const SIZE = 512;
const HOP = SIZE / 2;
const BINS = SIZE / 2 + 1;
/** Applied on the way in and on the way out, it adds up to 1 across the overlap. */
const WINDOW = Float64Array.from({ length: SIZE }, (_, at) => Math.sin((Math.PI * (at + 0.5)) / SIZE));
/** The noise in a bin is its least power of late: in this stretch or the one before, which no word outlasts. */
const STRETCH_HOPS = Math.round((1.5 * SAMPLE_RATE) / HOP);
/** The least power lies about this far under the mean. */
const LEAST_TO_MEAN = 3.5;
const SMOOTHING = 0.1;
const MEMORY = 0.96;
/** −18 dB. Taking more leaves the rest of the noise warbling. */
const MIN_GAIN = 0.125;

/** Turns steady noise down: fans, hum and hiss. The two channels go through one transform, as its two parts. */
export class Denoiser {
  private readonly fft = new FFT(SIZE);
  private readonly input = new Float64Array(2 * SIZE);
  private readonly output = new Float64Array(2 * SIZE);
  private readonly frame = new Float64Array(2 * SIZE);
  private readonly spectrum = new Float64Array(2 * SIZE);
  private readonly smoothed = new Float64Array(BINS);
  private readonly cleaned = new Float64Array(BINS);
  private least = new Float64Array(BINS).fill(Number.POSITIVE_INFINITY);
  private leastBefore = new Float64Array(BINS);
  private hops = 0;
  private filled = 0;

  process(block: Float32Array): void {
    for (let index = 0; index < block.length; index++) {
      this.input[2 * HOP + this.filled] = block[index] as number;
      block[index] = this.output[this.filled] as number;
      if (++this.filled === 2 * HOP) this.finishHop();
    }
  }

  private finishHop(): void {
    const { input, output, frame, spectrum } = this;
    for (let at = 0; at < 2 * SIZE; at++) frame[at] = (input[at] as number) * (WINDOW[at >> 1] as number);
    this.fft.transform(spectrum, frame);
    for (let bin = 0; bin < BINS; bin++) {
      const [at, mirror] = [2 * bin, (2 * (SIZE - bin)) % (2 * SIZE)];
      const power =
        (spectrum[at] as number) ** 2 +
        (spectrum[at + 1] as number) ** 2 +
        (spectrum[mirror] as number) ** 2 +
        (spectrum[mirror + 1] as number) ** 2;
      const gain = this.gainFor(bin, power + 1e-18);
      (spectrum[at] as number) *= gain;
      (spectrum[at + 1] as number) *= gain;
      if (mirror === at) continue;
      (spectrum[mirror] as number) *= gain;
      (spectrum[mirror + 1] as number) *= gain;
    }
    this.fft.inverseTransform(frame, spectrum);
    output.copyWithin(0, 2 * HOP).fill(0, 2 * HOP);
    for (let at = 0; at < 2 * SIZE; at++) (output[at] as number) += (frame[at] as number) * (WINDOW[at >> 1] as number);
    input.copyWithin(0, 2 * HOP);
    this.filled = 0;
    if (++this.hops % STRETCH_HOPS === 0)
      [this.leastBefore, this.least] = [this.least, this.leastBefore.fill(Number.POSITIVE_INFINITY)];
  }

  /** A Wiener gain, on a ratio of voice to noise that leans on the last hop's. */
  private gainFor(bin: number, power: number): number {
    const { smoothed, least, cleaned } = this;
    const level = (smoothed[bin] as number) + (power - (smoothed[bin] as number)) * SMOOTHING;
    smoothed[bin] = level;
    if (this.hops > 2 / SMOOTHING) least[bin] = Math.min(least[bin] as number, level);
    const noise = LEAST_TO_MEAN * Math.min(least[bin] as number, this.leastBefore[bin] as number) + 1e-18;
    const ratio = (MEMORY * (cleaned[bin] as number)) / noise + (1 - MEMORY) * Math.max(0, power / noise - 1);
    const gain = Math.max(MIN_GAIN, ratio / (1 + ratio));
    cleaned[bin] = gain * gain * power;
    return gain;
  }
}
