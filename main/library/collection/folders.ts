import fs from 'node:fs/promises';
import path from 'node:path';
import { codeOf, UserError } from '../../../shared/errors';
import type { MusicFolder } from '../../../shared/library';
import { readable } from '../../../shared/location';
import { describeFileError } from '../../sources/file-problem';
import { bytesOf } from '../../storage/on-disk';
import type { Sqlite } from '../../storage/sqlite';
import { IN_RANGE, isWithin, rangeOf, stored, unstored } from './paths';
import { markLeft } from './rows';

export function foldersIn(db: Sqlite): MusicFolder[] {
  const rows = db.all<{ path: string; tracks: number; isAway: number }>('SELECT * FROM folders ORDER BY path');
  return rows.map((row) => ({ path: unstored(row.path), tracks: row.tracks, isAway: row.isAway === 1 }));
}

async function refuseUnlessFolder(folder: string): Promise<void> {
  try {
    await (await fs.opendir(bytesOf(folder))).close();
  } catch (error) {
    const cause = { ENOENT: 'There is no such folder.', ENOTDIR: 'It is not a folder.' }[codeOf(error) ?? ''];
    throw new UserError(`${readable(folder)} was not added. ${cause ?? describeFileError(error)}`);
  }
}

/** One that is inside another is part of that. Throws a UserError, and then adds none. */
export async function addFolders(db: Sqlite, given: readonly string[]): Promise<void> {
  const added = given.map((folder) => path.resolve(folder));
  for (const folder of added) await refuseUnlessFolder(folder);
  db.together(() => {
    for (const folder of added) {
      const known = foldersIn(db).map((each) => each.path);
      if (known.some((each) => isWithin(folder, each))) continue;
      for (const each of known)
        if (isWithin(each, folder)) db.run('DELETE FROM folders WHERE path = ?', [stored(each)]);
      db.run('INSERT INTO folders (path) VALUES (?)', [stored(folder)]);
    }
  });
}

/** Its tracks leave the list, and keep their points and plays for when it is added again. */
export function removeFolder(db: Sqlite, folder: string): void {
  db.together(() => {
    const { changes } = db.run('DELETE FROM folders WHERE path = ?', [stored(folder)]);
    if (changes === 0) throw new UserError(`${readable(folder)} is not one of the library’s folders.`);
    markLeft(db, 'unlisted', IN_RANGE, rangeOf(folder), Date.now());
  });
}

export function countTracks(db: Sqlite, folder: string): void {
  const count = `SELECT count(*) FROM tracks WHERE ${IN_RANGE} AND EXISTS (SELECT 1 FROM listed WHERE listed.id = tracks.id)`;
  db.run(`UPDATE folders SET tracks = (${count}) WHERE path = ?`, [...rangeOf(folder), stored(folder)]);
}
