import { ENTRY_DEFAULTS, type Points, pointsOf } from '../../../shared/entry';
import { fold } from '../../../shared/fold';
import type { Track } from '../../../shared/library';
import { readable } from '../../../shared/location';
import { ALL_KEYS, camelotOf } from '../../../shared/musical-key';
import { textKey } from '../../playlist/sort';
import type { Sqlite } from '../../storage/sqlite';
import type { FileTags } from '../tags/file-tags';
import { keyOf, locationOf, unstored } from './paths';
import { wordsOf } from './words';

export interface Row extends FileTags {
  id: number;
  dir: string;
  name: string;
  size: number | null;
  changedAt: number | null;
  place: 'here' | 'away' | 'unlisted';
  /** When a scan first found it, and when it was last known to be where it says. */
  addedAt: number | null;
  leftAt: number | null;
  fingerprint: string | null;
  problem: string | null;
  /** From an analysis or another program, for a file whose tags do not say. */
  learntBpm: number | null;
  learntKey: string | null;
  /** JSON. Those that the DJ set in Skywave are not replaced by an import. */
  points: string | null;
  pointsAreOwn: number;
  plays: number;
  lastPlayed: number | null;
}

const SORTED_CHARACTERS = 32;

export const rowWithId = (db: Sqlite, id: number): Row | undefined => db.one('SELECT * FROM tracks WHERE id = ?', [id]);

export const rowAt = (db: Sqlite, location: string): Row | undefined =>
  db.one('SELECT * FROM tracks WHERE dir = ? AND name = ?', keyOf(location));

export const pointsIn = ({ points }: Pick<Row, 'points'>): Points =>
  pointsOf(points === null ? ENTRY_DEFAULTS : JSON.parse(points));

export function trackOf(row: Row): Track {
  const { id, title, artist, album, genre, year, durationSeconds, problem, plays, lastPlayed } = row;
  const [location, bpm, key, isAway] = [
    locationOf(row),
    row.bpm ?? row.learntBpm,
    row.key ?? row.learntKey,
    row.place === 'away',
  ];
  const track = { id, location, title, artist, album, genre, year, durationSeconds, bpm, key, problem, isAway };
  return Object.assign(track, { plays, lastPlayed }, pointsIn(row));
}

export const sortKey = (text: string | null): string | null => text && textKey(fold(text)).slice(0, SORTED_CHARACTERS);
export const keyNumber = (camelot: string | null): number => ALL_KEYS.findIndex((key) => key.camelot === camelot) + 1;

/** Brings the search tables into step with a row. */
function list(db: Sqlite, row: Row, wasListed: boolean): void {
  if (wasListed) unlist(db, row.id);
  if (row.place === 'unlisted') return;
  const track = trackOf(row);
  const { id, title, artist, album, genre, customTitle } = track;
  const fileName = readable(unstored(row.name)).replace(/\.\w+$/, '');
  db.run('INSERT INTO words (rowid, text) VALUES (?, ?)', [
    id,
    wordsOf([title, artist, album, genre, customTitle, fileName]),
  ]);
  const onAlbum = `${sortKey(album) ?? ''}\t${String(row.number ?? '').padStart(5)}`;
  db.run('INSERT INTO listed VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)', [
    ...[id, Number(!track.isAway && !track.problem), sortKey(customTitle ?? title)],
    ...[artist && `${sortKey(artist)}\t${onAlbum}`, album && onAlbum, sortKey(genre), track.year, track.bpm],
    ...[keyNumber(camelotOf(track.key)) || null, track.durationSeconds, track.plays, track.lastPlayed],
  ]);
}

function unlist(db: Sqlite, id: number): void {
  db.run('DELETE FROM words WHERE rowid = ?', [id]);
  db.run('DELETE FROM listed WHERE id = ?', [id]);
}

const BLANK: Omit<Row, 'id' | 'dir' | 'name'> = {
  ...{ size: null, changedAt: null, place: 'unlisted', addedAt: null, leftAt: null, fingerprint: null, problem: null },
  ...{ title: null, artist: null, album: null, genre: null, year: null, number: null, durationSeconds: null },
  ...{ bpm: null, key: null, learntBpm: null, learntKey: null, points: null, pointsAreOwn: 0 },
  ...{ plays: 0, lastPlayed: null },
};

export function insertRow(db: Sqlite, location: string, fields: Partial<Row>): void {
  const [dir, name] = keyOf(location);
  const names = ['dir', 'name', ...Object.keys(fields)];
  const sql = `INSERT INTO tracks (${names.join()}) VALUES (${names.map(() => '?').join()})`;
  const { id } = db.run(sql, [dir, name, ...Object.values(fields)]);
  list(db, { ...BLANK, ...fields, dir, name, id }, false);
}

export function updateRow(db: Sqlite, row: Row, fields: Partial<Row>): void {
  const assignments = Object.keys(fields).map((name) => `${name} = ?`);
  db.run(`UPDATE tracks SET ${assignments.join()} WHERE id = ?`, [...Object.values(fields), row.id]);
  list(db, { ...row, ...fields }, row.place !== 'unlisted');
}

export function deleteRow(db: Sqlite, { id, place }: Row): void {
  db.run('DELETE FROM tracks WHERE id = ?', [id]);
  if (place !== 'unlisted') unlist(db, id);
}

/** Takes the tracks that meet a condition out of sight, or marks them as away. Returns how many. */
export function markLeft(
  db: Sqlite,
  place: 'away' | 'unlisted',
  where: string,
  values: (string | number)[],
  at: number,
): number {
  const chosen = `${where} AND place NOT IN ('${place}', 'unlisted')`;
  const ids = `SELECT id FROM tracks WHERE ${chosen}`;
  if (place === 'unlisted') db.run(`DELETE FROM words WHERE rowid IN (${ids})`, values);
  db.run(`${place === 'away' ? 'UPDATE listed SET canPlay = 0' : 'DELETE FROM listed'} WHERE id IN (${ids})`, values);
  return db.run(`UPDATE tracks SET place = ?, leftAt = coalesce(leftAt, ?) WHERE ${chosen}`, [place, at, ...values])
    .changes;
}
