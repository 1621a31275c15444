import type { Sqlite } from '../../../storage/sqlite';
import { insertRow, type Row, rowAt, updateRow } from '../rows';
import type { Reading } from './read-track';

/** A track that has been tagged anew or encoded again is still itself, and so is one that was caught half-written. */
function isSameTrack(row: Row, { fingerprint, durationSeconds, problem, title, artist }: Partial<Row>): boolean {
  if (row.fingerprint === fingerprint || problem || row.durationSeconds === null) return true;
  const isAsLong = Math.abs(row.durationSeconds - (durationSeconds ?? 0)) < 0.1;
  return isAsLong && (title === row.title || (artist !== null && artist === row.artist));
}

export function storeTrack(db: Sqlite, { location, fields }: Reading, now: number): void {
  const row = rowAt(db, location);
  const here = { ...fields, place: 'here', leftAt: null } as const;
  if (row && isSameTrack(row, fields)) return updateRow(db, row, { ...here, addedAt: row.addedAt ?? now });
  // Other music has taken its name. It may turn up under another.
  if (row) updateRow(db, row, { dir: '', name: String(row.id), place: 'unlisted', leftAt: now });
  insertRow(db, location, { ...here, addedAt: now });
}
