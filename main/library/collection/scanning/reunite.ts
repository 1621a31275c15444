import path from 'node:path';
import { DAY_MS } from '../../../../shared/time-units';
import { statOf } from '../../../storage/on-disk';
import type { Sqlite } from '../../../storage/sqlite';
import { carryAnalysis } from '../../analysis/analysis-cache';
import { locationOf } from '../paths';
import { deleteRow, type Row, rowWithId, updateRow } from '../rows';

const MAX_TWINS = 50;
const FORGOTTEN_AFTER_MS = 30 * DAY_MS;

/**
 * The file that a track has become: one that turned up after it left, or else a copy with the same tags, as a move to
 * another drive makes. An older copy of what is only away is just that.
 */
function heirOf(db: Sqlite, left: Row): Row | undefined {
  const twins = (condition: string): Row[] =>
    db
      .all<Row>(`SELECT * FROM tracks WHERE fingerprint = ? AND ${condition} AND +place = 'here' LIMIT ${MAX_TWINS}`, [
        left.fingerprint,
        left.leftAt,
      ])
      .filter(
        ({ durationSeconds }) => Math.abs((durationSeconds ?? 0) - (left.durationSeconds ?? durationSeconds ?? 0)) < 1,
      );
  const hasItsTags = ({ title, artist }: Row): boolean => title === left.title && artist === left.artist;
  const later = twins('addedAt >= ?');
  const heir = later.find(hasItsTags) ?? later.find(({ name }) => name === left.name) ?? later[0];
  if (heir || left.place === 'away') return heir;
  return twins('addedAt < ?').find((twin) => left.title === null || hasItsTags(twin));
}

function marksFor(heir: Row, left: Row): Partial<Row> {
  const { points, pointsAreOwn } = heir.pointsAreOwn || left.points === null ? heir : left;
  return {
    points,
    pointsAreOwn,
    learntBpm: heir.learntBpm ?? left.learntBpm,
    learntKey: heir.learntKey ?? left.learntKey,
  };
}

function handOver(db: Sqlite, left: Row, heir: Row): void {
  deleteRow(db, left);
  updateRow(db, heir, {
    ...marksFor(heir, left),
    plays: heir.plays + left.plays,
    lastPlayed: Math.max(heir.lastPlayed ?? 0, left.lastPlayed ?? 0) || null,
    // So that it is no other's heir.
    addedAt: Math.min(heir.addedAt ?? 0, left.addedAt ?? 0),
  });
  // A playlist that names a file which has been replaced means the new one.
  if (left.dir)
    db.run('INSERT INTO moves (source, target) VALUES (?, ?)', [left.dir + left.name, heir.dir + heir.name]);
}

const versionOf = (row: Row): Parameters<typeof carryAnalysis>[1] => ({
  location: locationOf(row),
  size: row.size ?? 0,
  changedAt: row.changedAt ?? 0,
});

/** Gives the files that have moved what was known of them. What has long been gone, with nothing to keep, is dropped. */
export async function reunite(db: Sqlite, home: string, now: number): Promise<void> {
  const candidates = db.all<Pick<Row, 'id'>>(`SELECT id FROM tracks AS gone WHERE place != 'here'
    AND EXISTS (SELECT 1 FROM tracks WHERE fingerprint = gone.fingerprint AND +place = 'here')`);
  for (const { id } of candidates) {
    const moved = db.together(() => {
      const left = rowWithId(db, id);
      const heir = left && left.place !== 'here' && heirOf(db, left);
      if (!heir) return null;
      const isCopy = left.dir !== '' && statOf(locationOf(left)) !== undefined;
      if (isCopy) updateRow(db, heir, marksFor(heir, left));
      else handOver(db, left, heir);
      // Of a file that was never scanned, no version is known, but a move leaves that as it was.
      return isCopy
        ? null
        : [{ ...left, size: left.size ?? heir.size, changedAt: left.changedAt ?? heir.changedAt }, heir];
    });
    if (moved) await carryAnalysis(path.join(home, 'analysis'), ...moved.map(versionOf));
  }
  db.run(
    "DELETE FROM tracks WHERE place != 'here' AND place = 'unlisted' AND points IS NULL AND plays = 0 AND leftAt < ?",
    [now - FORGOTTEN_AFTER_MS],
  );
}
