import fs from 'node:fs';
import path from 'node:path';
import { codeOf, UserError } from '../../../shared/errors';
import { DAY_MS } from '../../../shared/time-units';
import { isDamage, Sqlite } from '../../storage/sqlite';
import { libraryFileIn } from './library-file';

const BACKUP_EVERY_MS = DAY_MS;
const OWNER_ONLY = 0o600;

/** Each takes the file from one version to the next. One that has been released never changes. */
const MIGRATIONS = [
  `CREATE TABLE facts (name TEXT PRIMARY KEY, value);
  CREATE TABLE folders (path TEXT PRIMARY KEY, isAway INTEGER NOT NULL DEFAULT 0, tracks INTEGER NOT NULL DEFAULT 0);
  CREATE TABLE smartLists (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE, filter TEXT NOT NULL);
  -- Every file that is known. One that is in no music folder, or has gone from it, is 'unlisted'.
  CREATE TABLE tracks (
    id INTEGER PRIMARY KEY AUTOINCREMENT, dir TEXT NOT NULL, name TEXT NOT NULL, size INTEGER, changedAt INTEGER,
    place TEXT NOT NULL CHECK (place IN ('here', 'away', 'unlisted')), addedAt INTEGER, leftAt INTEGER,
    fingerprint TEXT, problem TEXT, title TEXT, artist TEXT, album TEXT, genre TEXT, year INTEGER, number INTEGER,
    durationSeconds REAL, bpm REAL, key TEXT, learntBpm REAL, learntKey TEXT,
    points TEXT, pointsAreOwn INTEGER NOT NULL DEFAULT 0, plays INTEGER NOT NULL DEFAULT 0, lastPlayed INTEGER,
    UNIQUE (dir, name));
  CREATE INDEX tracksByFingerprint ON tracks (fingerprint, addedAt);
  CREATE INDEX tracksThatLeft ON tracks (place) WHERE place != 'here';
  -- What the playlists have yet to be told.
  CREATE TABLE moves (id INTEGER PRIMARY KEY AUTOINCREMENT, source TEXT NOT NULL, target TEXT NOT NULL);
  -- These two are made from the tracks, for searching and sorting.
  CREATE VIRTUAL TABLE words USING fts5 (text, tokenize = ascii, prefix = '1 2 3', content = '', contentless_delete = 1);
  CREATE TABLE listed (id INTEGER PRIMARY KEY, canPlay, title, artist, album, genre, year, bpm, key, length, plays, played);
  ${['title', 'artist', 'album', 'length', 'plays', 'played'].map((by) => `CREATE INDEX by${by} ON listed (${by});`).join('')}
  -- Each of these holds all that a filter asks about.
  CREATE INDEX byGenre ON listed (genre, year, bpm, key, played, canPlay);
  CREATE INDEX byYear ON listed (year, genre, bpm, key, played, canPlay);
  CREATE INDEX byBpm ON listed (bpm, key, genre, year, played, canPlay);
  CREATE INDEX byKey ON listed (key, bpm, genre, year, played, canPlay);`,
];

const versionOf = (db: Sqlite): number => db.number('SELECT user_version FROM pragma_user_version');

function migrate(db: Sqlite, file: string): void {
  if (versionOf(db) > MIGRATIONS.length)
    throw new UserError(`Your library (${file}) comes from a newer Skywave. It is left as it is.`);
  // With a write-ahead log, a kill loses nothing that was committed, and a power cut only the last moments.
  db.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = 8000000');
  // In KiB. It holds the table that a search walks, at 100,000 tracks.
  db.exec('PRAGMA cache_size = -12000');
  if (versionOf(db) === MIGRATIONS.length) return;
  db.together(() => {
    for (const step of MIGRATIONS.slice(versionOf(db))) db.exec(step);
    db.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
  });
}

/** Creates it if there is none. Throws what `isDamage` knows, or a UserError. */
export async function connect(home: string): Promise<Sqlite> {
  const file = libraryFileIn(home);
  try {
    fs.mkdirSync(home, { recursive: true, mode: 0o700 });
    // Closing a file would drop the locks that this process has on it, so one that exists is not opened.
    fs.writeFileSync(file, '', { flag: 'wx', mode: OWNER_ONLY });
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw new UserError(`The library cannot be stored in ${home} (${codeOf(error)}).`);
  }
  const db = await Sqlite.open(file);
  try {
    migrate(db, file);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Puts the copy in the place of a damaged library, and returns what to tell the DJ. */
export function replaceDamaged(home: string): string {
  const file = libraryFileIn(home);
  const aside = `${file}.damaged-${new Date().toISOString().replace(/[:.]/g, '-')}`;
  for (const ending of ['', '-wal']) if (fs.existsSync(file + ending)) fs.renameSync(file + ending, aside + ending);
  fs.rmSync(`${file}-shm`, { force: true });
  const hasCopy = fs.existsSync(`${file}.bak`);
  // Moved, so that a copy that is damaged too is tried only once.
  if (hasCopy) fs.renameSync(`${file}.bak`, file);
  const outcome = hasCopy
    ? 'The last good copy is in use.'
    : 'There was no good copy, so add your music folders again.';
  return `Your library was damaged and has been set aside as ${path.basename(aside)}. ${outcome}`;
}

export async function openDatabase(home: string, warn: (text: string) => void): Promise<Sqlite> {
  return connect(home).catch((error: unknown) => {
    if (!isDamage(error)) throw error;
    warn(replaceDamaged(home));
    return openDatabase(home, warn);
  });
}

/** Makes the copy anew, once a day or when the folders have changed. */
export function backUp(db: Sqlite, home: string, isDue: boolean): void {
  const [copy, partial] = [`${libraryFileIn(home)}.bak`, `${libraryFileIn(home)}.partial`];
  const madeAt = fs.statSync(copy, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (!isDue && Math.abs(Date.now() - madeAt) < BACKUP_EVERY_MS) return;
  fs.rmSync(partial, { force: true });
  fs.writeFileSync(partial, '', { mode: OWNER_ONLY });
  try {
    db.run('VACUUM INTO ?', [partial]);
    fs.renameSync(partial, copy);
  } catch (error) {
    fs.rmSync(partial, { force: true });
    // With no room for a copy, the old one stays.
    if (isDamage(error)) throw error;
  }
}

export const factOf = (db: Sqlite, name: string): number => db.number('SELECT value FROM facts WHERE name = ?', [name]);

export function setFact(db: Sqlite, name: string, value: number): void {
  db.run('REPLACE INTO facts VALUES (?, ?)', [name, value]);
}
