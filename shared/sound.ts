import type * as z from 'zod';
import { USUAL_AMOUNT } from './sound-limits';
import type { fadersSchema, soundSchema } from './sound-schema';

/** A cart that is longer, or loops, is a talk bed, which the microphone ducks. */
export const BED_FROM_SECONDS = 60;
export const SKIP_FADE_SECONDS = 1;
export const STOP_FADE_SECONDS = 2;

export type Sound = z.infer<typeof soundSchema> & {
  /** Where the limiter holds peaks, in dBFS; `null` leaves it out. */
  ceilingDb: number | null;
};

/** Half a decibel under the promised −1 dBFS, since a lossy encoder overshoots. */
export const CEILING_DB = -1.5;

export const UNTOUCHED_SOUND: Sound = {
  segue: 'crossfade',
  crossfadeSeconds: 0,
  trimSilence: false,
  normalize: false,
  targetLufs: -16,
  ceilingDb: null,
  processing: 'off',
  processingAmount: USUAL_AMOUNT,
  processesVoice: false,
  removesNoise: false,
  gateDb: -50,
  micGainDb: 0,
  duckDb: 14,
  cartEveryTracks: 0,
  cartInRotation: null,
};

export type Faders = z.infer<typeof fadersSchema>;

/** How many seconds two tracks overlap: neither gives up more than half of itself. */
export function overlapOf(crossfade: number, outgoing: number | null, incoming: number | null): number {
  return Math.min(crossfade, (outgoing ?? Number.POSITIVE_INFINITY) / 2, (incoming ?? Number.POSITIVE_INFINITY) / 2);
}

/** The microphone and the monitor cross between the page and the main process as interleaved stereo float at this rate. */
export const PCM_RATE = 44100;
export const MIC_CHUNK_FRAMES = 384;
/** The monitor sends a message back for every so many blocks that it takes. */
export const BLOCKS_PER_RECEIPT = 25;

export interface MonitorBlock {
  samples: Float32Array;
  /** How far ahead of its time it is sent. */
  leadSeconds: number;
}
