import type { Filter, Search, Track } from '../../../shared/library';
import { compatibleKeys } from '../../../shared/musical-key';
import { DAY_MS } from '../../../shared/time-units';
import type { Sqlite, Value } from '../../storage/sqlite';
import { keyNumber, type Row, rowAt, sortKey, trackOf } from './rows';
import { matchFor } from './words';

/** Up to so many matches are gathered and sorted. With more, a walk along the column's index soon fills a page. */
const FEW = 4000;

export interface Page {
  offset: number;
  limit: number;
}

/** What follows a column in its index, and so settles ties. */
const TIES: Partial<Record<Search['sort'], string[]>> = {
  genre: ['year', 'bpm', 'key', 'played', 'canPlay'],
  year: ['genre', 'bpm', 'key', 'played', 'canPlay'],
  bpm: ['key', 'genre', 'year', 'played', 'canPlay'],
  key: ['bpm', 'genre', 'year', 'played', 'canPlay'],
};

function conditionsOf(db: Sqlite, { filter, after }: Search, now: number): [sql: string, ...Value[]][] {
  const { genre, yearFrom, yearTo, bpmFrom, bpmTo, key, restedDays } = filter;
  const all: ([string, ...Value[]] | false)[] = [
    genre !== null && ['genre = ?', sortKey(genre)],
    yearFrom !== null && ['year >= ?', yearFrom],
    yearTo !== null && ['year <= ?', yearTo],
    // A tempo is shown rounded, and passes as it is shown.
    bpmFrom !== null && ['bpm >= ?', bpmFrom - 0.5],
    bpmTo !== null && ['bpm < ?', bpmTo + 0.5],
    key !== null && ['key IN (?, ?, ?, ?)', ...compatibleKeys(key).map(keyNumber)],
    restedDays !== null && ['coalesce(played, 0) < ?', now - restedDays * DAY_MS],
    after !== undefined && ['canPlay AND id != ?', rowAt(db, after)?.id ?? 0],
  ];
  return all.filter((condition) => condition !== false);
}

/** A plus before a column keeps SQLite off its index: with no statistics, it would choose badly. */
function orderOf({ sort, descending, filter }: Search, plus: '+' | ''): string {
  const middle = ((filter.bpmFrom ?? 0) + (filter.bpmTo ?? filter.bpmFrom ?? 0)) / 2;
  if (sort === 'fit') return `${middle > 0 ? `round(abs(bpm - ${middle})), ` : ''}+played, id`;
  const direction = descending ? 'DESC' : 'ASC';
  return [
    `${plus}${sort} ${direction} NULLS LAST`,
    ...[...(TIES[sort] ?? []), 'id'].map((tie) => `${tie} ${direction}`),
  ].join();
}

/** The ids on one page of a search, and how many there are on all. */
export function findIds(db: Sqlite, search: Search, page: Page, now = Date.now()): { total: number; ids: number[] } {
  const [conditions, match] = [conditionsOf(db, search, now), matchFor(search.filter.text)];
  if (!match && search.filter.text.trim()) return { total: 0, ids: [] };
  const values = [...(match ? [match] : []), ...conditions.flatMap(([, ...own]) => own)];
  const listed = (plus: '+' | '', ...first: string[]): string =>
    `listed WHERE ${[...first, ...conditions.map(([sql]) => plus + sql), 'true'].join(' AND ')}`;
  const matching = match ? ['+id IN (SELECT rowid FROM words WHERE words MATCH ?)'] : [];
  const gathered = match ? `words CROSS JOIN ${listed('+', 'words MATCH ?', 'id = words.rowid')}` : listed('');
  const counted = conditions.length > 0 ? gathered : match ? 'words WHERE words MATCH ?' : 'listed';
  const total = db.number(`SELECT count(*) AS total FROM ${counted}`, values);
  const walks = total > FEW && search.sort !== 'fit';
  const select = `SELECT id FROM ${walks ? listed('+', ...matching) : gathered} ORDER BY ${orderOf(search, walks ? '' : '+')} LIMIT ? OFFSET ?`;
  const found = total > page.offset ? db.all<{ id: number }>(select, [...values, page.limit, page.offset]) : [];
  return { total, ids: found.map(({ id }) => id) };
}

/** Those that can play, the longest unplayed first. Ties are scattered, so that a cut-off does not fall along folders. */
export function findRested(db: Sqlite, filter: Filter, limit: number): number[] {
  const match = matchFor(filter.text);
  const conditions = conditionsOf(db, { filter, sort: 'played', descending: false }, Date.now());
  if (match) conditions.push(['id IN (SELECT rowid FROM words WHERE words MATCH ?)', match]);
  const where = ['canPlay', ...conditions.map(([sql]) => sql)].join(' AND ');
  const select = `SELECT id FROM listed WHERE ${where} ORDER BY coalesce(played, 0), id * 2654435761 % 4294967296 LIMIT ?`;
  return db.all<{ id: number }>(select, [...conditions.flatMap(([, ...own]) => own), limit]).map(({ id }) => id);
}

/** In the order given. Those that have left the library are passed over. */
export function tracksWithIds(db: Sqlite, ids: readonly number[]): Track[] {
  const select = `SELECT tracks.* FROM json_each(?) AS asked CROSS JOIN tracks ON tracks.id = asked.value
    WHERE place != 'unlisted' ORDER BY asked.key`;
  return db.all<Row>(select, [JSON.stringify(ids)]).map(trackOf);
}

export function findTracks(db: Sqlite, search: Search, page: Page): { total: number; tracks: Track[] } {
  const { total, ids } = findIds(db, search, page);
  return { total, tracks: tracksWithIds(db, ids) };
}

/** In alphabetical order, each as one of its tracks spells it. */
export function genresIn(db: Sqlite, limit: number): string[] {
  const select = `SELECT genre FROM tracks JOIN (SELECT min(id) AS first, genre AS sorted FROM listed
    WHERE genre IS NOT NULL GROUP BY genre ORDER BY count(*) DESC LIMIT ?) ON id = first ORDER BY sorted`;
  return db.all<{ genre: string }>(select, [limit]).map(({ genre }) => genre);
}
