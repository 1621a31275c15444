import fs from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { UserError } from '../../../../shared/errors';
import {
  crateOf,
  LIBRARIES,
  MIXXX_TABLES,
  MUSIC,
  record,
  rekordboxList,
  rekordboxXml,
  SEVERAL_LISTS,
} from '../../../../tests/support/libraries';
import { tree } from '../../../../tests/support/playlists';
import { test } from '../../../../tests/support/test';
import { XmlReader } from '../../../playlist/formats/xml';
import { Sqlite } from '../../../storage/sqlite';
import { expandInputs, listsIn } from '../expand';

test.for(LIBRARIES)(
  '%s from another computer gives its tracks and what it knows of them',
  async ([name, content, known], { scope }) => {
    const asText = typeof content === 'string';
    const forms = asText
      ? ['utf8', 'utf16le', 'utf16be'].map((form) => iconv.encode(content, form, { addBOM: true }))
      : [];
    for (const form of [content, ...forms]) {
      const { read, names } = tree(scope, MUSIC, { [name]: form });
      expect([await names(), (await read())[0]]).toMatchObject([MUSIC, known]);
    }
  },
);

test.for(LIBRARIES)('%s, damaged anywhere, gives tracks or a reason', async ([name, content], { scope }) => {
  const { folder, read } = tree(scope, MUSIC, { [name]: content });
  const bytes = Buffer.from(content);
  const place = fc.nat(bytes.length);
  await fc.assert(
    fc.asyncProperty(place, place, fc.uint8Array({ maxLength: 3 }), async (from, to, junk) => {
      fs.writeFileSync(`${folder}/${name}`, Buffer.concat([bytes.subarray(0, from), junk, bytes.subarray(to)]));
      await read().catch((error) => expect(error).toBeInstanceOf(UserError));
    }),
    { numRuns: 25 },
  );
});

test('XML reads the same however it is cut into pieces', () => {
  const xml = '<a b="x & y &amp; z &#233;">R&B &lt;3 &#x591c;</a>';
  fc.assert(
    fc.property(fc.array(fc.nat(xml.length)), (cuts) => {
      const seen = [];
      const reader = new XmlReader({ closed: ({ attributes, text }) => seen.push(attributes.b, text) });
      const edges = [0, ...cuts.sort((a, b) => a - b), xml.length];
      for (const [index, to] of edges.slice(1).entries()) reader.write(xml.slice(edges[index], to));
      reader.end();
      expect(seen).toEqual(['x & y & z é', 'R&B <3 夜']);
    }),
  );
});

test('one playlist is taken, and among several the command line names the choices', async ({ scope }) => {
  const { folder, names } = tree(scope, MUSIC, {
    'one.xml': rekordboxXml(rekordboxList('Only', 8, 8)),
    'all.xml': SEVERAL_LISTS,
  });
  const chosen = async (playlist) =>
    (await expandInputs([`${folder}/all.xml`], undefined, playlist)).map(({ title }) => title);
  expect(await names()).toEqual([MUSIC[1], MUSIC[1]]);
  await expect(chosen()).rejects.toThrow(
    '3 playlists. Choose with --playlist: “Club/Warm-up”, “Club/Late”, “Radio/Warm-up”, “All tracks”.',
  );
  expect(await Promise.all(['late', 'Radio / Warm-up', 'All tracks'].map(chosen))).toEqual([
    ['Two', 'One & all'],
    ['One & all'],
    ['One & all', 'Two'],
  ]);
  await expect(chosen('Warm-up')).rejects.toThrow(/more than one.*: “Club.Warm-up”, “Radio.Warm-up”\.$/);
  await expect(chosen('Early')).rejects.toThrow('no playlist named “Early”');
});

test.for([
  ['cut.xml', rekordboxXml().slice(0, 400), 'cut short'],
  ['deep.nml', `<NML>${'<a>'.repeat(100)}`, 'nested more than 64 deep'],
  ['laughs.nml', '<NML><!DOCTYPE a [<!ENTITY x "y">]>&x;</NML>', 'names no music files'],
  ['list.txt', '#\tTrack Title\tArtist\n1\tOne\tAnn\n', 'without the Location column'],
  ['shop.txt', '#\tTrack Title\tComments\n1\tOne\thttp://127.0.0.1:1/shop\n', 'without the Location column'],
  ['history.csv', '"name","artist","start time","end time","playtime","deck"\n', 'history from Serato'],
  ['tempo.csv', '"name","bpm","playtime","artist"\n"One","120","00:03:00","Ann"\n', 'history from Serato'],
  ['padded.txt', 'artist     name     deck     bpm     \r\n----------\r\n', 'history from Serato'],
  ['master.db', 'x', 'Export Collection in xml format'],
  ['iTunes Library.itl', 'x', 'Export Library'],
])('%s is refused with what to do', async ([name, content, advice], { scope }) => {
  await expect(tree(scope, [], { [name]: content }).read()).rejects.toThrow(
    new RegExp(`${name} was not opened.*${advice}`),
  );
});

test('a library over the limit is refused unread', async ({ scope }) => {
  const { folder, read } = tree(scope, [], { 'big.xml': rekordboxXml() });
  fs.truncateSync(`${folder}/big.xml`, 501 * 2 ** 20);
  await expect(read()).rejects.toThrow('over the limit of 500 MB');
});

const pathsIn = async (file) => (await listsIn(file)).map(({ path }) => path.join('/'));

test('Mixxx’s database gives its playlists, crates and history, with grids and cues', async ({ scope }) => {
  const { folder } = tree(scope, MUSIC);
  const file = `${folder}/mixxxdb.sqlite`;
  const db = await Sqlite.open(file);
  db.exec(MIXXX_TABLES);
  db.close();
  expect(await pathsIn(file)).toEqual(['Playlists/Show', 'Crates/Warm', 'History/2026-12-01', 'All tracks']);
  expect(await expandInputs([file], undefined, 'Show')).toMatchObject([
    { location: `${folder}/${MUSIC[0]}`, bpm: 120, key: 'F♯m', downbeat: 0.5, cueIn: 0.5, introEnd: 12, cueOut: 195 },
    { title: 'Two' },
  ]);
  fs.writeFileSync(file, 'not a database');
  await expect(expandInputs([file])).rejects.toThrow('mixxxdb.sqlite was not opened. It is damaged');
});

test('Serato’s database gives its crates as a tree, with tempo and key', async ({ scope }) => {
  const fields = { pfil: MUSIC[0], tsng: 'One', tbpm: '120.00', tkey: 'Fm', tlen: '03:20.50' };
  const { folder } = tree(scope, MUSIC, {
    '_Serato_/database V2': Buffer.concat([
      crateOf(),
      record('otrk', ...Object.entries(fields).map((field) => record(...field))),
    ]),
    '_Serato_/Subcrates/Club%%Late.crate': crateOf(MUSIC[1], MUSIC[0]),
    '_Serato_/Subcrates/Radio.crate': crateOf(MUSIC[0]),
  });
  const file = `${folder}/_Serato_/database V2`;
  expect(await pathsIn(file)).toEqual(['Club/Late', 'Radio', 'All tracks']);
  expect(await expandInputs([file], undefined, 'Late')).toMatchObject([
    { location: `${folder}/${MUSIC[1]}` },
    { title: 'One', bpm: 120, key: 'Fm', durationSeconds: 200.5 },
  ]);
});

test.for(['\t', ';', ','])(
  'a rekordbox text that a spreadsheet has saved with %j and a title is read',
  async (separator, { scope }) => {
    const rows = [
      ['Friday'],
      [],
      ['#', 'Track Title', 'BPM', 'Location'],
      ['1', '"One, ""and"" all"', '"120,5"', `C:/${MUSIC[1]}`],
    ];
    const { read } = tree(scope, MUSIC, { 'set.txt': rows.map((cells) => cells.join(separator)).join('\r\n') });
    expect(await read()).toMatchObject([{ title: 'One, "and" all', bpm: 120.5 }]);
  },
);

test('a web address in a rekordbox text’s comments is not the track', async ({ scope }) => {
  const text = `#\tTrack Title\tLocation\tComments\n1\tTwo\tC:/${MUSIC[1]}\thttp://127.0.0.1:1/shop\n`;
  expect(await tree(scope, MUSIC, { 'set.txt': text }).names()).toEqual([MUSIC[1]]);
});

test.for(['"One\nand\r\nall"', 'One\nand\nall'])('a rekordbox text’s row goes on after %j', async (cell, { scope }) => {
  const rows = [
    '#\tTrack Title\tArtist\tLocation\tGenre',
    `1\t${cell}\tAnn\tC:/${MUSIC[0]}`,
    `2\tTwo\tBob\tC:/${MUSIC[1]}\tPop`,
  ];
  expect(await tree(scope, MUSIC, { 'set.txt': rows.join('\r\n') }).read()).toMatchObject([
    { title: 'One and all', artist: 'Ann' },
    { title: 'Two', artist: 'Bob' },
  ]);
});
