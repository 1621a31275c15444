import * as z from 'zod';
import { scheduleSchema } from '../../../shared/schedule-schema';
import type { StoredFormat } from '../../storage/versioned-file';

const schema = z.object({
  schedule: scheduleSchema,
  isOn: z.boolean(),
  playlistId: z.int().nullable(),
  /** Preferences that the schedule has switched on, and must switch off again, after a crash too. */
  holdsLive: z.boolean(),
  holdsRecording: z.boolean(),
  /** Times to go on air up to this have been acted on. */
  actedUntil: z.number(),
});

export type StoredSchedule = z.infer<typeof schema>;

export const SCHEDULE_FORMAT: StoredFormat<StoredSchedule> = { label: 'schedule', version: 1, schema };
