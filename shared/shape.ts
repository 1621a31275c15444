import * as z from 'zod';

const seconds = z.number().min(0);

const gridSchema = z.object({
  bpm: z.number().positive(),
  firstBeat: seconds,
  /** The share of the track that keeps to the grid, from 0 to 1. */
  confidence: z.number(),
  /** The beat is steady from the first one up to here. */
  openingEnds: seconds,
  /** The last stretch in which it is steady. */
  closingStarts: seconds,
  closingEnds: seconds,
});

/** How a track begins and ends, by its own marks or else by ear. Times are counted from the entry's start. */
export const shapeSchema = z.object({
  cueIn: seconds,
  /** Where the next track starts. */
  segue: seconds,
  cueOut: seconds,
  fadeInSeconds: seconds,
  fadeOutSeconds: seconds,
  introEnd: seconds.nullable(),
  /** The file has said where to segue, or where to end. */
  isMarked: z.boolean(),
  /** `null` where there is no beat, or none that can be told from its off-beat. */
  grid: gridSchema.nullable(),
});

export type Grid = z.infer<typeof gridSchema>;
export type Shape = z.infer<typeof shapeSchema>;
