import { UserError } from '../../../shared/errors';
import { type Filter, NO_FILTER, type SmartList } from '../../../shared/library';
import type { Sqlite } from '../../storage/sqlite';

const MAX_LISTS = 200;

export function smartListsIn(db: Sqlite): SmartList[] {
  const rows = db.all<{ id: number; name: string; filter: string }>(
    'SELECT * FROM smartLists ORDER BY name COLLATE NOCASE',
  );
  return rows.map((row) => ({ ...row, filter: { ...NO_FILTER, ...JSON.parse(row.filter) } }));
}

/** One of the same name gets the new filter. */
export function saveSmartList(db: Sqlite, name: string, filter: Filter): void {
  if (db.number('SELECT count(*) AS lists FROM smartLists WHERE name != ?', [name]) >= MAX_LISTS)
    throw new UserError(`There can be ${MAX_LISTS} smart playlists at most.`);
  db.run('INSERT INTO smartLists (name, filter) VALUES (?, ?) ON CONFLICT DO UPDATE SET filter = excluded.filter', [
    name,
    JSON.stringify(filter),
  ]);
}

export function deleteSmartList(db: Sqlite, id: number): void {
  db.run('DELETE FROM smartLists WHERE id = ?', [id]);
}
