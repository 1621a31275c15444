import * as z from 'zod';

/** One track's time on air. */
export const playSchema = z.object({
  /** Milliseconds since 1970. */
  startedAt: z.number(),
  /** How long listeners heard it: pauses and outages are left out. */
  seconds: z.number(),
  title: z.string(),
  artist: z.string().nullable(),
  album: z.string().nullable(),
  location: z.string(),
  /** As the file had them then, for when it has gone. */
  isrc: z.string().optional(),
  label: z.string().optional(),
});

export type Play = z.infer<typeof playSchema>;

export const MAX_PLAYS_SHOWN = 500;
