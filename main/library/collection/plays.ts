import fs from 'node:fs/promises';
import path from 'node:path';
import * as z from 'zod';
import { isUrl } from '../../../shared/location';
import { type Play, playSchema } from '../../../shared/play';
import type { Sqlite } from '../../storage/sqlite';
import { factOf, setFact } from './database';
import { remember } from './remembered';
import { rowAt } from './rows';

const COUNTED_UNTIL = 'playsCountedUntil';
const monthSchema = z.object({ plays: z.array(playSchema) });

function count(db: Sqlite, { location, startedAt }: Pick<Play, 'location' | 'startedAt'>): void {
  const row = rowAt(db, location);
  if (!isUrl(location) && row?.lastPlayed !== startedAt)
    remember(db, location, row, { plays: (row?.plays ?? 0) + 1, lastPlayed: startedAt });
  setFact(db, COUNTED_UNTIL, startedAt);
}

export function countPlay(db: Sqlite, play: Pick<Play, 'location' | 'startedAt'>): void {
  db.together(() => count(db, play));
}

/** Counts the plays in the history that it has not heard of: those from before the library, or while it was closed. */
export async function catchUpOnPlays(db: Sqlite, home: string): Promise<void> {
  const folder = path.join(home, 'history');
  const since = new Date(factOf(db, COUNTED_UNTIL)).toISOString().slice(0, 7);
  const names = (await fs.readdir(folder).catch(() => [])).filter((name) => /^\d{4}-\d\d\.json$/.test(name));
  for (const name of names.filter((each) => each >= since).sort()) {
    // Mending a damaged month is the history's own business.
    const read = fs.readFile(path.join(folder, name), 'utf8').then((text) => monthSchema.parse(JSON.parse(text)));
    const { plays } = await read.catch(() => ({ plays: [] }));
    db.together(() => {
      const until = factOf(db, COUNTED_UNTIL);
      for (const play of plays) if (play.startedAt > until) count(db, play);
    });
  }
}
