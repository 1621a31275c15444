import os from 'node:os';
import { Helper, threadLine } from '../../../runtime/helper';
import type { Sqlite } from '../../../storage/sqlite';
import { foldersIn } from '../folders';
import { isWithin } from '../paths';
import { type Reading, readTracks } from './read-track';
import { storeTrack } from './store-track';

const HANDFUL = 100;
/** A thread takes as long to start as some hundreds of files take to read. */
const FILES_FOR_A_THREAD = 1000;
const MAX_THREADS = 4;
/** So many handfuls wait for each, to keep it busy while this thread stores. */
const IN_HAND = 8;
/** What has been read is stored this often, which is all that a kill can cost. */
const STORE_EVERY_MS = 1000;

export interface ReadingOrder {
  files: readonly string[];
  /** The helpers' own. */
  bundle: string;
  now: number;
}

/** Reads the files' tags into the library, on several threads if they are many. */
export async function readAll(
  db: Sqlite,
  { files, bundle, now }: ReadingOrder,
  progressed: (read: number) => void,
): Promise<void> {
  let [batch, taken, read, storedAt] = [[] as Reading[], 0, 0, performance.now()];
  // A folder may be removed meanwhile.
  let folders = foldersIn(db);
  const isWanted = (location: string): boolean => folders.some(({ path }) => isWithin(location, path));

  function store(): void {
    db.together(() => {
      folders = foldersIn(db);
      for (const each of batch) if (isWanted(each.location)) storeTrack(db, each, now);
    });
    [batch, storedAt] = [[], performance.now()];
    progressed(read);
  }

  async function readWith(reader: typeof readTracks): Promise<void> {
    while (taken < files.length) {
      const some = files.slice(taken, taken + HANDFUL);
      taken += some.length;
      const readings = await reader(some.filter(isWanted));
      batch.push(...readings);
      read += some.length;
      if (performance.now() - storedAt >= STORE_EVERY_MS) store();
    }
  }

  // Each checkpoint waits for the disk, and every batch touches most pages of the indexes.
  db.exec('PRAGMA wal_autocheckpoint = 20000');
  const length = Math.min(MAX_THREADS, os.availableParallelism(), Math.floor(files.length / FILES_FOR_A_THREAD));
  const threads = Array.from({ length }, () => new Helper<{ readTracks: typeof readTracks }>(threadLine(bundle)));
  const readers = threads.map(
    (thread): typeof readTracks =>
      (some) =>
        thread.ask('readTracks', some),
  );
  try {
    await Promise.all(
      (length > 0 ? readers.flatMap((reader) => new Array<typeof reader>(IN_HAND).fill(reader)) : [readTracks]).map(
        readWith,
      ),
    );
    if (batch.length > 0) store();
  } finally {
    taken = files.length;
    for (const thread of threads) thread.end();
  }
}
