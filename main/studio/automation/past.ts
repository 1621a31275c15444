import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import * as z from 'zod';
import { withoutCredentials } from '../../../shared/location';
import { playSchema } from '../../../shared/play';
import { DAY_MS } from '../../../shared/time-units';
import { cacheFolder, homeFolder } from '../../storage/folders';
import { type StoredFormat, VersionedFile } from '../../storage/versioned-file';
import type { Aired } from './repertoire';

/** As far back as a rule can reach. */
export const PAST_MS = 31 * DAY_MS;
const MAX_PLAYS = 5000;

const schema = z.object({
  plays: z.array(playSchema.pick({ startedAt: true, title: true, artist: true, album: true, location: true })),
});
const FORMAT: StoredFormat<{ plays: Aired[] }> = { label: 'rotation', version: 1, schema };

const fileFor = (scheduleFile: string): string =>
  path.join(cacheFolder(), 'rotation', `${createHash('sha256').update(scheduleFile).digest('hex').slice(0, 16)}.json`);

/** Read without a claim on the home, so nothing is mended or written. */
export async function peek<Stored>(file: string, schema: z.ZodType<Stored>): Promise<Stored | undefined> {
  const text = await fs.readFile(file, 'utf8').catch(() => 'null');
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** What `stream` has aired by a schedule file, or if it never has, what the studio has aired. */
export async function pastOf(scheduleFile: string, before: number): Promise<Aired[]> {
  const months = new Set([PAST_MS, PAST_MS / 2, 0].map((ago) => new Date(before - ago).toISOString().slice(0, 7)));
  const own = await peek(fileFor(scheduleFile), schema);
  const files = own
    ? [own]
    : await Promise.all([...months].map((month) => peek(path.join(homeFolder(), 'history', `${month}.json`), schema)));
  return files.flatMap((file) => file?.plays ?? []).filter(({ startedAt }) => startedAt < before);
}

/** `stream` keeps no history, so this is how its rules hold across restarts. */
export async function keepPast(
  scheduleFile: string,
  past: readonly Aired[],
  warn: (text: string) => void,
): Promise<{ add(play: Aired): void; flush(): Promise<void> }> {
  const file = new VersionedFile(fileFor(scheduleFile), FORMAT, warn);
  await file.load();
  let plays = [...past];
  return {
    add({ startedAt, title, artist, album, location }) {
      plays = [
        ...plays.slice(1 - MAX_PLAYS),
        { startedAt, title, artist, album, location: withoutCredentials(location) },
      ];
      file.save(() => ({ plays }));
    },
    flush: () => file.flush(),
  };
}
