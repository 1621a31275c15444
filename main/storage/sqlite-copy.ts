import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, UserError } from '../../shared/errors';
import { bytesOf } from './on-disk';
import { Sqlite } from './sqlite';

const MAX_MEGABYTES = 1000;
const [TRIES, PAUSE_MS] = [10, 200];
/** A database is its file and whichever log it has. */
const PARTS = ['', '-journal', '-wal'];

/** Differs whenever the database has been written to. */
export async function versionOfDatabase(file: string): Promise<string> {
  const stats = await Promise.all(PARTS.map((part) => fs.stat(bytesOf(file + part)).catch(() => null)));
  if ((stats[0]?.size ?? 0) > MAX_MEGABYTES * 2 ** 20)
    throw new UserError(`It is over the limit of ${MAX_MEGABYTES} MB.`);
  return stats.map((each) => each && `${each.size} ${each.mtimeMs}`).join();
}

async function copyWhole(file: string, copy: string): Promise<void> {
  for (let tries = 0; tries < TRIES; tries++) {
    const before = await versionOfDatabase(file);
    for (const part of PARTS) {
      await fs.rm(copy + part, { force: true });
      // A copy would keep the mode of a file that is read-only, and SQLite may have to roll it back.
      await fs.copyFile(bytesOf(file + part), copy + part).then(
        () => fs.chmod(copy + part, 0o600),
        (error: unknown) => (part && codeOf(error) === 'ENOENT' ? undefined : Promise.reject(error)),
      );
    }
    if (before === (await versionOfDatabase(file))) return;
    await sleep(PAUSE_MS);
  }
  throw new UserError('Its program keeps writing to it. Try again when that is idle.');
}

/** Reads another program's database from a copy, so that it is never locked or changed. Throws a UserError. */
export async function readCopyOf<Result>(file: string, read: (db: Sqlite) => Result): Promise<Result> {
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'skywave-copy-'));
  let db: Sqlite | undefined;
  try {
    await copyWhole(file, path.join(folder, 'copy'));
    db = await Sqlite.open(path.join(folder, 'copy'));
    return read(db);
  } catch (error) {
    if (error instanceof UserError) throw error;
    const isSqlites = codeOf(error)?.startsWith('SQLITE') || error instanceof SyntaxError;
    throw new UserError(
      isSqlites ? 'It is damaged, or from a version that is not known.' : `It could not be read (${codeOf(error)}).`,
    );
  } finally {
    db?.close();
    // Windows keeps a file that is still open, and its own cleaning takes that later.
    await fs.rm(folder, { recursive: true, force: true }).catch(() => {});
  }
}

/** The first row's cells that are text. */
export const rowOfCopy = ({
  file,
  select,
}: {
  file: string;
  select: string;
}): Promise<Partial<Record<string, string>>> =>
  readCopyOf(file, (db) =>
    Object.fromEntries(Object.entries(db.one<object>(select) ?? {}).filter(([, cell]) => typeof cell === 'string')),
  );
