import fs from 'node:fs';
import { expect } from 'vitest';
import { ENTRY_DEFAULTS } from '../../../../shared/entry';
import { NO_FILTER } from '../../../../shared/library';
import { tone } from '../../../../tests/support/audio';
import { trackWriter } from '../../../../tests/support/collection';
import { ROOT } from '../../../../tests/support/scope';
import { test } from '../../../../tests/support/test';
import { cachedAnalysis } from '../../analysis/analysis-cache';
import { connect } from '../database';
import { addFolders, foldersIn, removeFolder } from '../folders';
import { countPlay } from '../plays';
import { keepPoints } from '../remembered';
import { findTracks } from '../search';
import { scan } from './scan';

async function setUp(scope) {
  const [home, disk] = [scope.folder(), scope.folder()];
  const [db, write] = [await connect(home), await trackWriter(disk, { seconds: 2 })];
  scope.defer(() => db.close());
  const rescan = (targets = null) => scan(db, { home, bundle: `${ROOT}/dist/chores.cjs`, targets }, () => {});
  const tracks = () =>
    findTracks(db, { filter: NO_FILTER, sort: 'title', descending: false }, { offset: 0, limit: 99 }).tracks;
  function mark(location) {
    keepPoints(db, [{ ...ENTRY_DEFAULTS, location, cueIn: 1 }]);
    countPlay(db, { location, startedAt: 5000 });
  }
  const one = write('music/a/one.mp3', {
    title: 'One',
    artist: 'Añn',
    genre: 'Soul',
    date: 1971,
    bpm: 98.5,
    key: 'Am',
  });
  // The two are of one size, and would be of one age.
  fs.utimesSync(write('music/b/two.mp3', { title: 'Two' }), 1000, 1000);
  await addFolders(db, [`${disk}/music`]);
  await rescan();
  mark(one);
  /** Each track's place, with "*" if it has the marks and "?" if it is away. */
  const listing = () =>
    tracks().map(
      ({ location, cueIn, plays, isAway }) =>
        location.slice(disk.length + 1) + (cueIn + plays === 2 ? '*' : '') + (isAway ? '?' : ''),
    );
  const move = (from, to) => fs.renameSync(`${disk}/${from}`, `${disk}/${to}`);
  return { db, home, disk, write, rescan, tracks, listing, move, mark, one };
}

test('a scan reads every kind of file once, writes to none, and passes over clutter and loops', async ({ scope }) => {
  const { disk, write, rescan, tracks } = await setUp(scope);
  const tags = { artist: 'Bo', genre: 'Jazz', date: '1999-05-01' };
  for (const ending of ['flac', 'm4a', 'ogg', 'wma'])
    await tone(`${disk}/music/c/x.${ending}`, { tags: { title: ending, ...tags } });
  fs.renameSync(
    write('music/raw.mp3'),
    Buffer.concat([Buffer.from(`${disk}/music/Cy - Caf`), Buffer.of(0xe9), Buffer.from('.mp3')]),
  );
  write('music/.hidden/no.mp3');
  write('music/a/._one.mp3');
  fs.writeFileSync(`${disk}/music/broken.mp3`, 'not audio');
  fs.symlinkSync(`${disk}/music`, `${disk}/music/a/loop`);
  fs.symlinkSync(`${disk}/music/b`, `${disk}/music/A link`);
  const stamps = () => ['a/one.mp3', 'c/x.flac', 'c'].map((name) => fs.statSync(`${disk}/music/${name}`).ctimeMs);
  const before = stamps();
  expect([(await rescan()).changes, (await rescan()).changes, stamps()]).toEqual([6, 0, before]);
  const jazz = (title) => ({ title, artist: 'Bo', genre: 'Jazz', year: 1999, durationSeconds: expect.closeTo(2, 0) });
  expect(tracks()).toMatchObject([
    { title: 'broken', problem: expect.stringMatching(/./) },
    { title: 'Café', artist: 'Cy', location: `${disk}/music/Cy - Caf\udce9.mp3` },
    ...['flac', 'm4a', 'ogg'].map(jazz),
    { title: 'One', artist: 'Añn', genre: 'Soul', year: 1971, key: 'Am', problem: null },
    { title: 'Two', location: `${disk}/music/b/two.mp3` },
    jazz('wma'),
  ]);
});

/** As a tagger does it: more tags at the start, and an old-style one at the end. */
function retag(file) {
  const bytes = fs.readFileSync(file);
  const padding = Buffer.from('ID3\x04\0\0\0\0\x01\0'.padEnd(138, '\0'), 'latin1');
  const end = 10 + bytes[8] * 128 + bytes[9];
  fs.writeFileSync(
    file,
    Buffer.concat([bytes.subarray(0, end), padding, bytes.subarray(end), Buffer.from('TAG'.padEnd(128, '\0'))]),
  );
}

test.for([
  ['renamed', ({ move }) => move('music/a/one.mp3', 'music/a/1.mp3'), ['music/a/1.mp3*', 'music/b/two.mp3']],
  ['moved with its folder', ({ move }) => move('music/a', 'music/b/c'), ['music/b/c/one.mp3*', 'music/b/two.mp3']],
  [
    'tagged anew and renamed',
    ({ one, move }) => [retag(one), move('music/a/one.mp3', 'music/1.mp3')],
    ['music/1.mp3*', 'music/b/two.mp3'],
  ],
  [
    'renumbered',
    ({ move, write }) => [move('music/a/one.mp3', 'music/b/two.mp3'), write('music/a/one.mp3', { title: 'New' })],
    ['music/a/one.mp3', 'music/b/two.mp3*'],
  ],
  [
    'taken out, and put back elsewhere',
    async ({ move, rescan }) => [move('music/a/one.mp3', 'out.mp3'), await rescan(), move('out.mp3', 'music/back.mp3')],
    ['music/back.mp3*', 'music/b/two.mp3'],
  ],
  [
    'copied, and only then deleted',
    async ({ one, disk, rescan }) => [fs.copyFileSync(one, `${disk}/music/copy.mp3`), await rescan(), fs.rmSync(one)],
    ['music/copy.mp3*', 'music/b/two.mp3'],
  ],
  [
    'on a drive that came back under another name',
    ({ move, db, disk }) => [move('music', 'drive 1'), addFolders(db, [`${disk}/drive 1`])][1],
    ['drive 1/a/one.mp3*', 'drive 1/b/two.mp3'],
  ],
  [
    'in a folder that was removed and added again',
    ({ db, disk }) => [removeFolder(db, `${disk}/music`), addFolders(db, [disk])][1],
    ['music/a/one.mp3*', 'music/b/two.mp3'],
  ],
])('a file that is %s keeps its points and plays', async ([, change, expected], { scope }) => {
  const library = await setUp(scope);
  await change(library);
  await library.rescan();
  expect(library.listing().sort()).toEqual(expected.toSorted());
});

test('what was marked and analysed outside the library is kept when it is moved in', async ({ scope }) => {
  const { home, disk, write, rescan, listing, mark, move } = await setUp(scope);
  const analyse = (name) =>
    cachedAnalysis({
      span: { location: `${disk}/${name}`, startSeconds: 0, endSeconds: null },
      folder: `${home}/analysis`,
    });
  mark(write('new.mp3', { title: 'Zero' }));
  await Promise.all([analyse('new.mp3'), analyse('music/b/two.mp3')]);
  move('new.mp3', 'music/new.mp3');
  move('music/b/two.mp3', 'music/2.mp3');
  await rescan(['music/new.mp3', 'music/2.mp3', 'music/b/two.mp3'].map((name) => `${disk}/${name}`));
  expect(listing()).toEqual(['music/a/one.mp3*', 'music/2.mp3', 'music/new.mp3*']);
  await Promise.all([analyse('music/new.mp3'), analyse('music/2.mp3')]);
  expect(fs.readdirSync(`${home}/analysis`)).toHaveLength(2);
});

test.for(['leaves nothing', 'leaves an empty folder'])(
  'a drive that is unplugged and %s is only away',
  async (how, { scope }) => {
    const { db, disk, rescan, listing, move, one } = await setUp(scope);
    fs.cpSync(one, `${disk}/backup/one.mp3`);
    await addFolders(db, [`${disk}/backup`]).then(() => rescan());
    await expect.poll(Date.now).toBeGreaterThan(Date.now());
    move('music', 'unplugged');
    if (how.includes('empty')) fs.mkdirSync(`${disk}/music`);
    await rescan();
    expect(listing()).toEqual(['music/a/one.mp3*?', 'backup/one.mp3', 'music/b/two.mp3?']);
    expect(foldersIn(db)[1]).toMatchObject({ isAway: true, tracks: 2 });
    move('unplugged', 'music');
    await rescan();
    expect(listing()).toEqual(['music/a/one.mp3*', 'backup/one.mp3', 'music/b/two.mp3']);
  },
);
