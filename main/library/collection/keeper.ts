import type { Points } from '../../../shared/entry';
import { codeOf, messageOf, UserError } from '../../../shared/errors';
import type { Filter, LibraryState, Search } from '../../../shared/library';
import type { Play } from '../../../shared/play';
import { isDamage, type Sqlite } from '../../storage/sqlite';
import { factOf, openDatabase, replaceDamaged, setFact } from './database';
import { addFolders, foldersIn, removeFolder } from './folders';
import { unstored } from './paths';
import { catchUpOnPlays, countPlay } from './plays';
import { exchange, type Knowledge, keepPoints } from './remembered';
import { Scanner } from './scanning/scanner';
import { findIds, findRested, findTracks, genresIn, type Page, tracksWithIds } from './search';
import { deleteSmartList, saveSmartList, smartListsIn } from './smart-lists';

const MAX_GENRES = 300;
const CARRIED_OVER = 'playlistsCarriedOver';
const LOOK_FOR_CHANGES_MS = 2000;

export type News = { state: LibraryState; hasMoves: boolean } | { warning: string } | { isReplaced: true };

export interface Move {
  id: number;
  from: string;
  to: string;
}

/** What the studio can ask of the library. */
export const libraryJobs = (db: Sqlite, scanner: Scanner) => ({
  find: ({ search, page }: { search: Search; page: Page }) => findTracks(db, search, page),
  findIds: ({ search, page }: { search: Search; page: Page }) => findIds(db, search, page).ids,
  findRested: ({ filter, limit }: { filter: Filter; limit: number }) => findRested(db, filter, limit),
  findSmartLists: () => smartListsIn(db),
  tracks: (ids: readonly number[]) => tracksWithIds(db, ids),
  async addFolders(folders: readonly string[]) {
    await addFolders(db, folders);
    void scanner.scan();
  },
  removeFolder(folder: string) {
    removeFolder(db, folder);
    void scanner.scan([folder]);
  },
  rescan: () => scanner.scan(),
  saveSmartList: ({ name, filter }: { name: string; filter: Filter }) => saveSmartList(db, name, filter),
  deleteSmartList: (id: number) => deleteSmartList(db, id),
  keepPoints: (marked: readonly (Points & { location: string })[]) => keepPoints(db, marked),
  exchange: (offered: readonly Knowledge[]) => exchange(db, offered),
  countPlay: (play: Pick<Play, 'location' | 'startedAt'>) => countPlay(db, play),
  hasCarriedOver: () => factOf(db, CARRIED_OVER) === 1,
  carryOver: (marked: readonly (Points & { location: string })[]) => keepPoints(db, marked, true),
  finishCarryingOver: () => setFact(db, CARRIED_OVER, 1),
  moves: (): Move[] =>
    db
      .all<{ id: number; source: string; target: string }>('SELECT * FROM moves ORDER BY id')
      .map(({ id, source, target }) => ({ id, from: unstored(source), to: unstored(target) })),
  forgetMoves: (lastId: number) => void db.run('DELETE FROM moves WHERE id <= ?', [lastId]),
});

export type LibraryJobs = ReturnType<typeof libraryJobs>;

function explain(error: unknown): unknown {
  if (codeOf(error) === 'SQLITE_FULL') return new UserError('The library could not be saved: the disk is full.');
  return error;
}

/** Opens the library, keeps it up to date and tells of each change. Returns how to carry out a job. */
export async function openKeeper(
  home: string,
  bundle: string,
  tell: (news: News) => void,
): Promise<(name: keyof LibraryJobs, argument: unknown) => Promise<unknown>> {
  const warn = (warning: string): void => tell({ warning });
  const db = await openDatabase(home, warn);
  let told: { stamp: string; state: LibraryState } | undefined;
  let isReplaced = false;

  function failed(error: unknown): void {
    if (isReplaced) return;
    if (!isDamage(error)) return warn(`The library could not be brought up to date. ${messageOf(explain(error))}`);
    isReplaced = true;
    warn(replaceDamaged(home));
    tell({ isReplaced });
  }

  /** SQLite counts this connection's changes, and those of all others, scans and other programs among them. */
  function tellChanges(): void {
    const changes = db.one<object>('SELECT data_version, total_changes() AS own FROM pragma_data_version');
    const stamp = JSON.stringify(changes);
    if (stamp === told?.stamp && scanner.progress === told.state.scan) return;
    const contents =
      stamp === told?.stamp
        ? told.state
        : {
            folders: foldersIn(db),
            tracks: db.number('SELECT count(*) AS tracks FROM listed'),
            genres: genresIn(db, MAX_GENRES),
            smartLists: smartListsIn(db),
            revision: Math.max(Date.now(), (told?.state.revision ?? 0) + 1),
          };
    told = { stamp, state: { ...contents, scan: scanner.progress } };
    tell({ state: told.state, hasMoves: !scanner.progress && db.one('SELECT id FROM moves LIMIT 1') !== undefined });
  }

  function publish(): void {
    try {
      if (!isReplaced) tellChanges();
    } catch (error) {
      failed(error);
    }
  }

  const folders = (): string[] => told?.state.folders.map(({ path }) => path) ?? [];
  const scanner = new Scanner(home, bundle, { folders, progressed: publish, failed, warn });
  const jobs = libraryJobs(db, scanner);
  await catchUpOnPlays(db, home).catch(failed);
  publish();
  scanner.start();
  setInterval(publish, LOOK_FOR_CHANGES_MS);
  return async (name, argument) => {
    try {
      return await (jobs[name] as (argument: unknown) => unknown)(argument);
    } catch (error) {
      if (isDamage(error)) failed(error);
      throw explain(error);
    } finally {
      if (!name.startsWith('find')) publish();
    }
  };
}
