/** Everything is mixed as interleaved stereo float at this rate. A frame is one sample of each channel. */
export const SAMPLE_RATE = 44100;
export const CHANNELS = 2;
export const BYTES_PER_FRAME = CHANNELS * Float32Array.BYTES_PER_ELEMENT;

export const toFrames = (seconds: number): number => Math.round(seconds * SAMPLE_RATE);
export const toSeconds = (frames: number): number => frames / SAMPLE_RATE;
export const framesIn = (samples: Float32Array): number => samples.length / CHANNELS;

export function joined(blocks: readonly Float32Array[]): Float32Array {
  if (blocks.length === 1) return blocks[0] as Float32Array;
  const whole = new Float32Array(blocks.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const block of blocks) {
    whole.set(block, filled);
    filled += block.length;
  }
  return whole;
}
