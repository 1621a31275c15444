import fs from 'node:fs';
import type { ScanProgress } from '../../../../shared/library';
import { isClutter } from '../../../playlist/file-kinds';
import { bytesOf } from '../../../storage/on-disk';
import type { Sqlite } from '../../../storage/sqlite';
import { backUp } from '../database';
import { countTracks, foldersIn } from '../folders';
import { IN_RANGE, isWithin, rangeOf, stored } from '../paths';
import { markLeft, rowWithId, updateRow } from '../rows';
import { readAll } from './read-all';
import { reunite } from './reunite';
import { Survey } from './survey';

const BATCH_ROWS = 2000;
/** After so many changes, the copy of the library is made anew without waiting for its day. */
const WORTH_A_COPY = 1000;

export interface ScanOrder {
  home: string;
  /** The helpers' own. */
  bundle: string;
  /** Files and folders, or `null` for everything. */
  targets: readonly string[] | null;
}

export interface ScanResult {
  /** The folders that were entered. */
  dirs: string[];
  /** How many tracks came, changed or went. */
  changes: number;
}

/** A drive that is unplugged may leave an empty folder where it was mounted. */
function isPresent(db: Sqlite, folder: string): boolean {
  try {
    if (fs.readdirSync(bytesOf(folder)).some((name) => !isClutter(name))) return true;
    return !db.one(`SELECT id FROM tracks WHERE ${IN_RANGE} AND place != 'unlisted' LIMIT 1`, rangeOf(folder));
  } catch {
    return false;
  }
}

function inBatches<Item>(db: Sqlite, items: readonly Item[], work: (item: Item) => unknown): void {
  for (let at = 0; at < items.length; at += BATCH_ROWS)
    db.together(() => items.slice(at, at + BATCH_ROWS).forEach(work));
}

/** Stores all that a survey can tell without opening a file, and returns how many tracks that changed. */
function settle(db: Sqlite, folder: string, survey: Survey | null, now: number): number {
  db.run('UPDATE folders SET isAway = ?1 WHERE path = ?2 AND isAway != ?1', [Number(!survey), stored(folder)]);
  const markAway = (dir: string): number => db.together(() => markLeft(db, 'away', IN_RANGE, rangeOf(dir), now));
  if (!survey) return markAway(folder);
  inBatches(db, survey.lost, (id) => markLeft(db, 'unlisted', 'id = ?', [id], now));
  inBatches(db, survey.returned, (id) => {
    const row = rowWithId(db, id);
    if (row) updateRow(db, row, { place: 'here', leftAt: null });
  });
  return survey.closed.reduce((sum, dir) => sum + markAway(dir), survey.lost.length + survey.returned.length);
}

/** Brings the library into step with its files, which it only reads. */
export async function scan(
  db: Sqlite,
  { home, bundle, targets }: ScanOrder,
  progressed: (progress: ScanProgress) => void,
): Promise<ScanResult> {
  const now = Date.now();
  let [unread, dirs, found, changes] = [[] as string[], [] as string[], 0, 0];
  for (const { path: folder, isAway } of foldersIn(db)) {
    const own = targets?.filter((target) => isWithin(target, folder)) ?? [folder];
    if (own.length === 0) continue;
    const survey: Survey = new Survey(db, () => progressed({ found: found + survey.found, read: null }));
    if (isPresent(db, folder)) for (const target of isAway ? [folder] : own) survey.look(target);
    // A drive that was pulled half-way has lost nothing.
    const isWhole = isPresent(db, folder);
    changes += settle(db, folder, isWhole ? survey : null, now);
    found += survey.found;
    if (isWhole) [unread, dirs] = [unread.concat(survey.unread), dirs.concat(survey.dirs)];
  }
  if (unread.length > 0) progressed({ found: unread.length, read: 0 });
  await readAll(db, { files: unread, bundle, now }, (read) => progressed({ found: unread.length, read }));
  changes += unread.length;
  // A scan that was cut short may have left this undone.
  if (changes > 0 || targets === null) {
    await reunite(db, home, now);
    for (const { path: folder } of foldersIn(db)) countTracks(db, folder);
  }
  if (targets === null) backUp(db, home, changes >= WORTH_A_COPY);
  return { dirs, changes };
}
