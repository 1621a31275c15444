import { hasPoints, type Points, pointsOf, type Tags } from '../../../shared/entry';
import type { Sqlite } from '../../storage/sqlite';
import { fingerprintOf } from './fingerprint';
import { insertRow, pointsIn, type Row, rowAt, updateRow } from './rows';

/** What a playlist and the library can tell each other of a file. */
export interface Knowledge extends Points, Pick<Tags, 'bpm' | 'key'> {
  location: string;
}

/** A file outside the music folders gets a row too, out of sight. */
export function remember(db: Sqlite, location: string, row: Row | undefined, fields: Partial<Row>): void {
  if (row) updateRow(db, row, fields);
  else insertRow(db, location, { ...fields, place: 'unlisted', leftAt: Date.now() });
}

/** The DJ's own marks. With `keepsEarlier`, a track that has such marks already stays as it is. */
export function keepPoints(db: Sqlite, marked: readonly (Points & { location: string })[], keepsEarlier = false): void {
  for (const each of marked) {
    const fingerprint = rowAt(db, each.location)?.fingerprint ?? fingerprintOf(each.location);
    db.together(() => {
      const row = rowAt(db, each.location);
      if (keepsEarlier && row?.pointsAreOwn) return;
      remember(db, each.location, row, { points: JSON.stringify(pointsOf(each)), pointsAreOwn: 1, fingerprint });
    });
  }
}

/** Takes in what an import or an analysis has found, and returns what is known of each file that it has heard of. */
export function exchange(db: Sqlite, offered: readonly Knowledge[]): (Knowledge | null)[] {
  return db.together(() =>
    offered.map((each) => {
      const row = rowAt(db, each.location);
      const points = hasPoints(each) && !row?.pointsAreOwn ? JSON.stringify(pointsOf(each)) : (row?.points ?? null);
      const learntBpm = (row?.bpm ? null : each.bpm) ?? row?.learntBpm ?? null;
      const learntKey = (row?.key ? null : each.key) ?? row?.learntKey ?? null;
      const isNews =
        points !== (row?.points ?? null) ||
        learntBpm !== (row?.learntBpm ?? null) ||
        learntKey !== (row?.learntKey ?? null);
      if (isNews) remember(db, each.location, row, { points, learntBpm, learntKey });
      if (!row) return null;
      return { location: each.location, ...pointsIn({ points }), bpm: row.bpm ?? learntBpm, key: row.key ?? learntKey };
    }),
  );
}
