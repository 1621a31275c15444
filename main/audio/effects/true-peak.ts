import { CHANNELS } from '../format';

/** On each side of a point. Fewer would read cymbals too low. */
export const REACH_FRAMES = 12;
const TAPS = 2 * REACH_FRAMES;
const KERNELS = Float32Array.from({ length: 3 * TAPS }, (_, index) => {
  const distance = Math.PI * ((index % TAPS) - (REACH_FRAMES - 1) - (1 + Math.floor(index / TAPS)) / 4);
  return (Math.sin(distance) / distance) * (0.54 + 0.46 * Math.cos(distance / REACH_FRAMES));
});

/** The highest that one channel's wave gets between the sample at `index` and the next, read at four times the rate. */
export function peakAfter(samples: Float32Array, index: number): number {
  let [quarter, half, threeQuarters] = [0, 0, 0];
  for (let tap = 0, at = index - (REACH_FRAMES - 1) * CHANNELS; tap < TAPS; tap++, at += CHANNELS) {
    const sample = samples[at] as number;
    quarter += sample * (KERNELS[tap] as number);
    half += sample * (KERNELS[TAPS + tap] as number);
    threeQuarters += sample * (KERNELS[2 * TAPS + tap] as number);
  }
  return Math.max(Math.abs(quarter), Math.abs(half), Math.abs(threeQuarters));
}
