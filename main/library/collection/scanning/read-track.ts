import { EMPTY } from '../../../sources/file-problem';
import type { Sqlite } from '../../../storage/sqlite';
import { readFileTags } from '../../tags/file-tags';
import { namesFromPath } from '../../tags/tags';
import { fingerprintOf } from '../fingerprint';
import { insertRow, type Row, rowAt, updateRow } from '../rows';
import { statOf } from './survey';

export interface Reading {
  location: string;
  fields: Partial<Row>;
}

const NO_TAGS = { album: null, genre: null, year: null, number: null, durationSeconds: null, bpm: null, key: null };

/** `null` if it has gone meanwhile. */
export async function readTrack(location: string): Promise<Reading | null> {
  const stats = statOf(location);
  if (!stats?.isFile()) return null;
  const fingerprint = fingerprintOf(location);
  const own = stats.size === 0 ? { problem: EMPTY } : await readFileTags(location, 'scan');
  if ('problem' in own && !statOf(location)) return null;
  const tags = 'problem' in own ? { ...NO_TAGS, title: null, artist: null, ...own } : { ...own, problem: null };
  const named = tags.title ? null : namesFromPath(location);
  const names = { title: tags.title ?? named?.title ?? null, artist: tags.artist ?? named?.artist ?? null };
  // What could not be opened is tried at the next scan, since new permissions leave a file's stamp as it was.
  const size = fingerprint === null && stats.size > 0 && tags.problem ? null : stats.size;
  return { location, fields: { ...tags, ...names, fingerprint, size, changedAt: Math.round(stats.mtimeMs) } };
}

/** A track that has been tagged anew or encoded again is still itself, and so is one that was caught half-written. */
function isSameTrack(row: Row, { fingerprint, durationSeconds, problem }: Partial<Row>): boolean {
  if (row.fingerprint === null || row.fingerprint === fingerprint || problem || row.problem) return true;
  const isAsLong = Math.abs((row.durationSeconds ?? 0) - (durationSeconds ?? 0)) < 0.1;
  return isAsLong || row.durationSeconds === null;
}

export function storeTrack(db: Sqlite, { location, fields }: Reading, now: number): void {
  const row = rowAt(db, location);
  const here = { ...fields, place: 'here', leftAt: null } as const;
  if (row && isSameTrack(row, fields)) return updateRow(db, row, { ...here, addedAt: row.addedAt ?? now });
  // Other music has taken its name. It may turn up under another.
  if (row) updateRow(db, row, { dir: '', name: String(row.id), place: 'unlisted', leftAt: now });
  insertRow(db, location, { ...here, addedAt: now });
}
