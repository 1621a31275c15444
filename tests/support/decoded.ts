import { decode } from '../../main/ffmpeg/decode';
import { RATE } from './audio';

/** The left and right of what Skywave's own decoder makes of an input. */
export async function decodedSides(input, fromSeconds = 0, toSeconds = Infinity) {
  const pieces = [];
  const onAudio = (samples) => pieces.push(Buffer.from(samples.slice().buffer)) > 0;
  await decode({ input, fromFrame: fromSeconds * RATE, toFrame: toSeconds * RATE, onAudio }).result;
  const both = new Float32Array(new Uint8Array(Buffer.concat(pieces)).buffer);
  return [0, 1].map((side) => new Float32Array(both.length / 2).map((_, frame) => both[2 * frame + side]));
}
