import { UserError } from '../../shared/errors';
import { AWAY, NO_FILTER, type Search } from '../../shared/library';
import { readable } from '../../shared/location';
import { count } from '../../shared/wording';
import { openDatabase, replaceDamaged } from '../library/collection/database';
import { addFolders, foldersIn } from '../library/collection/folders';
import { hasLibrary } from '../library/collection/library-file';
import { catchUpOnPlays } from '../library/collection/plays';
import { scan } from '../library/collection/scanning/scan';
import { findIds, tracksWithIds } from '../library/collection/search';
import { homeFolder } from '../storage/folders';
import { isDamage, type Sqlite } from '../storage/sqlite';
import { printEntries } from './list';
import { progressBar } from './progress';
import { printable, printLine, printMessage } from './terminal';
import { HELPERS } from './worker';

const SLICE = 2000;

/** These need no hold on the home: SQLite lets them work beside a studio that is open. */
async function withLibrary(work: (db: Sqlite, home: string) => unknown): Promise<void> {
  const home = homeFolder();
  const db = await openDatabase(home, printMessage);
  try {
    await work(db, home);
  } catch (error) {
    throw isDamage(error) ? new UserError(`${replaceDamaged(home)} Run this again.`) : error;
  } finally {
    db.close();
  }
}

export function add(folders: string[]): Promise<void> {
  return withLibrary(async (db, home) => {
    await addFolders(db, folders);
    await catchUpOnPlays(db, home);
    const bar = progressBar('Reading tags');
    await scan(db, { home, bundle: HELPERS, targets: null }, ({ found, read }) =>
      bar.show((read ?? 0) / (found || 1)),
    ).finally(bar.clear);
    for (const { path, tracks, isAway } of foldersIn(db))
      printLine(printable(`${readable(path)}: ${count(tracks, 'track')}${isAway ? ', not connected' : ''}`));
  });
}

export async function search(words: string[], flags: { json?: boolean }): Promise<void> {
  if (!hasLibrary(homeFolder())) {
    printMessage(`There is no library in ${homeFolder()} yet. Start one with: skywave library add FOLDER`);
    return printEntries([], flags);
  }
  return withLibrary((db) => {
    const asked: Search = { filter: { ...NO_FILTER, text: words.join(' ') }, sort: 'artist', descending: false };
    const { ids } = findIds(db, asked, { offset: 0, limit: Number.MAX_SAFE_INTEGER });
    const slices = Array.from({ length: Math.ceil(ids.length / SLICE) }, (_, slice) =>
      ids.slice(slice * SLICE, (slice + 1) * SLICE),
    );
    const tracks = slices.flatMap((some) => tracksWithIds(db, some));
    printEntries(
      tracks.map((track) => (track.isAway ? { ...track, problem: AWAY } : track)),
      flags,
    );
  });
}
