import { CHANNELS } from '../format';

/** The largest magnitude in the left and the right channel. */
export function peaksOf(block: Float32Array): [number, number] {
  let left = 0;
  let right = 0;
  for (let index = 0; index < block.length; index += CHANNELS) {
    const l = Math.abs(block[index] as number);
    const r = Math.abs(block[index + 1] as number);
    if (l > left) left = l;
    if (r > right) right = r;
  }
  return [left, right];
}

/** −55 dBFS. */
const SILENCE = 0.00178;

export const isSound = (sample: number): boolean => Math.abs(sample) > SILENCE;
export const hasSound = (block: Float32Array): boolean => block.some(isSound);
