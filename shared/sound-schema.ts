import * as z from 'zod';
import {
  CART_PADS,
  FADER_RANGE,
  GATE_RANGE,
  MAX_CROSSFADE_SECONDS,
  MAX_DUCK_DB,
  MIC_GAIN_RANGE,
  PROCESSINGS,
  SEGUES,
  TARGET_LUFS_RANGE,
} from './sound-limits';

const within = ([min, max]: readonly [number, number], what: string, unit: string): z.ZodNumber => {
  const message = `${what} is from ${min} to ${max} ${unit}.`;
  return z.number(message).min(min, message).max(max, message);
};

/** What is done to the audio between the decoders and the encoders. */
export const soundSchema = z.object({
  /** How tracks join: by the fixed crossfade, by ear, or on the beat where that can be done well. */
  segue: z.enum(SEGUES, `The segue is one of ${SEGUES.join(', ')}.`),
  crossfadeSeconds: within([0, MAX_CROSSFADE_SECONDS], 'The crossfade', 'seconds'),
  trimSilence: z.boolean(),
  normalize: z.boolean(),
  targetLufs: within(TARGET_LUFS_RANGE, 'The target loudness', 'LUFS'),
  processing: z.enum(PROCESSINGS, `The processing is one of ${PROCESSINGS.join(', ')}.`),
  processingAmount: within([0, 100], 'The amount', 'percent'),
  processesVoice: z.boolean(),
  removesNoise: z.boolean(),
  /** After the microphone's gain. */
  gateDb: within(GATE_RANGE, 'The gate', 'dB'),
  micGainDb: within(MIC_GAIN_RANGE, 'The microphone gain', 'dB'),
  duckDb: within([0, MAX_DUCK_DB], 'The ducking depth', 'dB'),
  /** A cart plays over the start of every so many tracks; 0 is never. */
  cartEveryTracks: z.int().min(0).max(50),
  /** Which pad that is, counted from 0; `null` takes each in turn. */
  cartInRotation: z
    .int()
    .min(0)
    .max(CART_PADS - 1)
    .nullable(),
});

export const fadersSchema = z.object({
  musicDb: within(FADER_RANGE, 'A fader', 'dB'),
  masterDb: within(FADER_RANGE, 'A fader', 'dB'),
});
