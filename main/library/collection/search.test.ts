import fc from 'fast-check';
import { expect } from 'vitest';
import { fitsAfter, LIBRARY_COLUMNS, NO_FILTER } from '../../../shared/library';
import { test } from '../../../tests/support/test';
import { connect } from './database';
import { insertRow } from './rows';
import { findIds, findTracks, genresIn } from './search';

const DAY = 86_400_000;

async function libraryOf(scope, tracks) {
  const db = await connect(scope.folder());
  scope.defer(() => db.close());
  db.together(() => {
    for (const [index, track] of tracks.entries())
      insertRow(db, `/music/_${'_'.repeat(index % 9)}/${index}.mp3`, { place: 'here', ...track });
  });
  const searchOf = (filter, more) => ({
    filter: { ...NO_FILTER, ...filter },
    sort: 'title',
    descending: false,
    ...more,
  });
  const titles = (filter, more = {}) =>
    findTracks(db, searchOf(filter, more), { offset: 0, limit: 100 }).tracks.map(({ title }) => title);
  return { db, titles, searchOf };
}

const FOUND_BY = [
  [{ title: 'Déjà Vu', artist: 'Beyoncé' }, ['deja', 'DÉJ', 'vu bey', 'De\u0301ja'], ['eja', 'deja x']],
  [{ title: 'Straße', artist: 'Røyksopp', album: 'Łódź' }, ['strasse', 'royk', 'lodz', 'straß'], []],
  [{ title: "Don't Stop", artist: 'AC/DC' }, ['dont', 'don’t', 'ac/dc', 'acdc', 'dc', 'ac-d'], []],
  [{ title: 'Кино', artist: 'Ёлка', album: 'Ελλάς' }, ['КИН', 'елка', 'ΕΛΛΑΣ'], ['ино']],
  [{ title: '夜に駆ける', artist: 'ヨアソビ' }, ['駆け', '夜', 'ける', 'よあそび', 'ｿﾋﾞ', 'ソビ 夜'], ['夜駆', 'ソヒ']],
  [{ title: '月亮代表我的心', artist: '鄧麗君feat.Ａnn' }, ['我的心', '麗君', 'feat', 'ann'], ['心的']],
  [{ title: '강남스타일', genre: 'K-Pop' }, ['스타일', 'kpop'], []],
  [{ title: 'Tagged', points: '{"customTitle":"Corrected","cueIn":0}' }, ['correc'], []],
];

test('a track is found by the start of any word, whatever the case, accents or script', async ({ scope }) => {
  const { titles } = await libraryOf(
    scope,
    FOUND_BY.map(([track]) => track),
  );
  for (const [{ title }, hits, misses] of FOUND_BY) {
    for (const text of hits) expect(titles({ text }), text).toEqual([title]);
    for (const text of misses) expect(titles({ text }), text).toEqual([]);
  }
});

test('nothing that is typed is taken for syntax, and any title finds its track', async ({ scope }) => {
  const syntax = fc.constantFrom(
    '"',
    '*',
    ' OR ',
    ' NOT ',
    'NEAR(',
    '^',
    ':',
    '-',
    "'",
    '\0',
    '%',
    '\udc80',
    'é',
    '夜',
    'a',
  );
  const text = fc.oneof(fc.string({ unit: syntax }), fc.string({ unit: 'grapheme' }));
  const names = fc.sample(text, 300).map((each) => `x ${each}`);
  const { db, searchOf } = await libraryOf(
    scope,
    names.map((title) => ({ title: title.replaceAll('\0', ' ') })),
  );
  for (const [index, name] of names.entries())
    expect(findIds(db, searchOf({ text: name.replaceAll('\0', ' ') }), { offset: 0, limit: 999 }).ids, name).toContain(
      index + 1,
    );
  fc.assert(
    fc.property(text, (typed) => findIds(db, searchOf({ text: typed }), { offset: 0, limit: 9 }).total <= names.length),
  );
});

test('each filter lets through what it says, and what fits next comes nearest first', async ({ scope }) => {
  const { db, titles } = await libraryOf(scope, [
    { title: 'A', genre: 'House', year: 1990, bpm: 124, key: 'Am' },
    { title: 'B', genre: 'house', year: 2005, bpm: 129.6, key: '9A', lastPlayed: Date.now() - 3 * DAY },
    { title: 'C', genre: 'Électro', year: 2020, learntBpm: 123, learntKey: '1d' },
    { title: 'D', bpm: 124, key: '8A', lastPlayed: Date.now() - 1000 },
    { title: 'E', bpm: 124, key: '2A' },
    { title: 'F', bpm: 140, key: '8A' },
    { title: 'G', bpm: 124, key: '8A', place: 'away' },
    { title: 'H', bpm: 124, key: '8A', place: 'unlisted' },
  ]);
  const found = (...search) => titles(...search).join('');
  expect(genresIn(db, 10)).toEqual(['Électro', 'House']);
  expect([found({ genre: 'HOUSE' }), found({ yearFrom: 2005 }), found({ yearFrom: 1990, yearTo: 2005 })]).toEqual([
    'AB',
    'BC',
    'AB',
  ]);
  expect([found({ bpmFrom: 130, bpmTo: 130 }), found({ bpmTo: 123 }), found({ key: '8A' })]).toEqual([
    'B',
    'C',
    'ABCDFG',
  ]);
  expect([found({ restedDays: 1 }), found({ restedDays: 7, text: 'hou' })]).toEqual(['ABCEFG', 'A']);
  expect(found(fitsAfter({ bpm: 124, key: 'Am' }), { sort: 'fit', after: '/music/_/0.mp3' })).toBe('CB');
  expect([found({}, { sort: 'year' }), found({}, { sort: 'year', descending: true })]).toEqual([
    expect.stringMatching(/^ABC/),
    expect.stringMatching(/^CBA/),
  ]);
});

test('pages join up, in one order, whether the matches are few or many', async ({ scope }) => {
  const tracks = Array.from({ length: 4400 }, (_, at) => ({
    title: `Song ${(at * 31) % 500} ${at % 11 === 0 ? 'rare' : 'common'}`,
    ...(at % 7 > 0 && {
      artist: `Act ${at % 13}`,
      album: `Disc ${at % 5}`,
      genre: `G${at % 3}`,
      year: 1990 + (at % 9),
    }),
    ...(at % 5 > 0 && {
      bpm: 100 + (at % 17),
      key: `${1 + (at % 12)}A`,
      durationSeconds: at % 40,
      lastPlayed: at % 50,
    }),
  }));
  const { db, searchOf } = await libraryOf(scope, tracks);
  for (const [sort, descending] of LIBRARY_COLUMNS.map((column, at) => [column, at % 2 === 0])) {
    const ids = (text, offset = 0, limit = 9999) =>
      findIds(db, searchOf({ text }, { sort, descending }), { offset, limit }).ids;
    const all = ids('song');
    expect([...ids('', 0, 3000), ...ids('', 3000)], sort).toEqual(all);
    expect(ids('rare'), sort).toEqual(all.filter((id) => (id - 1) % 11 === 0));
  }
});
