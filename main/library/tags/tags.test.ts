import fs from 'node:fs';
import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { ENTRY_DEFAULTS } from '../../../shared/entry';
import { ffmpeg, tone } from '../../../tests/support/audio';
import { test } from '../../../tests/support/test';
import { ask, startPreview } from '../../../tests/support/web';
import { explainFailure } from '../../ffmpeg/probe';
import { inspect } from './tags';

const inspectFile = (location, listed = {}) => inspect({ ...ENTRY_DEFAULTS, id: 1, location, ...listed });

test.for(['mp3', 'flac', 'ogg', 'opus', 'm4a', 'wav', 'aiff', 'wma', 'wv', 'mka'])(
  'a title in any script is read from %s',
  async (ending, { scope }) => {
    const file = await tone(`${scope.folder()}/a.${ending}`, { tags: { title: 'Don’t 日本語 é' } });
    expect(await inspectFile(file, { title: 'Listed' })).toMatchObject({
      title: 'Don’t 日本語 é',
      durationSeconds: expect.closeTo(2, 0),
    });
  },
);

test.for([
  ['mp3', { TBPM: 124, TKEY: '8A' }],
  ['flac', { BPM: '124.0', INITIALKEY: '8A' }],
  ['ogg', { bpm: 124, key: '8A' }],
])('album, BPM and key are read from %s', async ([ending, tags], { scope }) => {
  const file = await tone(`${scope.folder()}/a.${ending}`, { tags: { ...tags, album: 'LP' } });
  expect(await inspectFile(file)).toMatchObject({ album: 'LP', bpm: 124, key: '8A' });
});

test.for([
  ['a.aac', ['-q:a', '1']],
  ['a.mp3', ['-q:a', '2', '-write_xing', '0']],
])('a variable-rate %s with no header for its length is measured', async ([name, args], { scope }) => {
  const file = await tone(`${scope.folder()}/${name}`, { seconds: 30, level: 'if(lt(t,10),0,random(0))', args });
  expect(Math.abs((await inspectFile(file)).durationSeconds - 30)).toBeLessThan(0.1);
});

test.for([
  ['Ann - One - Dub', 'Ann', 'One - Dub'],
  ['03 - Ann – One', 'Ann', 'One'],
  ['07 - One', null, 'One'],
  ['Jay-Z', null, 'Jay-Z'],
])('with no tags, %s is named by its file', async ([name, artist, title], { scope }) => {
  expect(await inspectFile(await tone(`${scope.folder()}/${name}.wav`, { seconds: 0.3 }))).toMatchObject({
    artist,
    title,
  });
});

test('a cue track keeps its own title, and ends with its file', async ({ scope }) => {
  const file = await tone(`${scope.folder()}/a.flac`, { seconds: 5, tags: { title: 'Whole mix', artist: 'Ann' } });
  expect(await inspectFile(file, { title: 'Two', startSeconds: 2 })).toMatchObject({
    title: 'Two',
    artist: 'Ann',
    durationSeconds: 3,
  });
  expect((await inspectFile(file, { startSeconds: 9 })).problem).toMatch(/after the end/);
});

test('the cover is served as the picture it is', async ({ scope }) => {
  const folder = scope.folder();
  await ffmpeg(['-f', 'lavfi', '-i', 'testsrc=d=1:r=1', `${folder}/c.png`]);
  await ffmpeg([
    '-i',
    await tone(`${folder}/a.mp3`),
    '-i',
    `${folder}/c.png`,
    ...'-map 0 -map 1 -c copy'.split(' '),
    `${folder}/b.mp3`,
  ]);
  const { base } = await startPreview(scope, [{ location: `${folder}/a.mp3` }, { location: `${folder}/b.mp3` }]);
  const { headers, bytes } = await ask(`${base}cover/1`);
  expect([headers['content-type'], bytes.equals(fs.readFileSync(`${folder}/c.png`))]).toEqual(['image/png', true]);
  expect((await ask(`${base}cover/0`)).status).toBe(404);
});

/** An MP3 with an ID3v2 tag of these frames, each in Latin-1 or the bytes given. */
async function withFrames(scope, version: number, frames: Record<string, string | Buffer>) {
  const file = await tone(`${scope.folder()}/a.mp3`, { args: ['-id3v2_version', '0'] });
  const body = Buffer.concat(
    Object.entries(frames).flatMap(([name, text]) => {
      const bytes = Buffer.from(text);
      return [Buffer.from(name.padEnd(4, '\0')), Buffer.of(0, 0, 0, bytes.length + 1, 0, 0, 0), bytes];
    }),
  );
  const head = Buffer.of(...Buffer.from('ID3'), version, 0, 0, 0, 0, 0, body.length);
  fs.writeFileSync(file, Buffer.concat([head, body, fs.readFileSync(file)]));
  return file;
}

test.for([
  [3, { TPE1: 'AC/DC' }, 'AC/DC'],
  [3, { TPE1: 'Axwell /\\ Ingrosso' }, 'Axwell /\\ Ingrosso'],
  [3, { TPE1: 'Ann / Bob' }, 'Ann / Bob'],
  [3, { TPE1: 'Ann\0Bob' }, 'Ann, Bob'],
  [4, { TPE1: 'AC/DC\0Bob' }, 'AC/DC, Bob'],
  [3, { TP1: 'Ann', TIT2: 'Solo' }, 'Ann'],
])('ID3v2.%i frames %j name %s', async ([version, frames, artist], { scope }) => {
  expect(await inspectFile(await withFrames(scope, version, frames))).toMatchObject({ artist });
});

test.for([
  ['windows-1250', 'Karel Kryl', 'Bratříčku, zavírej vrátka'],
  ['windows-1250', 'Czesław Niemen', 'Dziwny jest ten świat'],
  ['iso-8859-2', 'Łukasz', 'Śnieg i źródło'],
  ['windows-1252', 'Røyksopp', 'Déjà vu'],
])('legacy tags in %s read as %s - %s', async ([codePage, artist, title], { scope }) => {
  const frames = { TPE1: iconv.encode(artist, codePage), TIT2: iconv.encode(title, codePage) };
  expect(await inspectFile(await withFrames(scope, 3, frames))).toMatchObject({ artist, title });
});

test('a FLAC with two artists names both', async ({ scope }) => {
  const file = await tone(`${scope.folder()}/a.flac`, { tags: { ARTIST: 'Ann', ARTISX: 'Bob' } });
  fs.writeFileSync(file, fs.readFileSync(file, 'latin1').replace('ARTISX', 'ARTIST'), 'latin1');
  expect(await inspectFile(file)).toMatchObject({ artist: 'Ann, Bob' });
});

test.for(['flac', 'webm', 'wav'])('a %s that was written to a pipe gets its length', async (format, { scope }) => {
  const file = `${scope.folder()}/a.${format}`;
  fs.writeFileSync(file, await ffmpeg(['-f', 'lavfi', '-i', 'sine=d=3', '-f', format, '-']));
  expect((await inspectFile(file)).durationSeconds).toBeCloseTo(3, 1);
});

test.for([
  'Decoder (codec ac4) not found for input stream #0:0',
  'Decoding requested, but no decoder found for: none',
  '[flac] decorrelated bps > 32 is not implemented. Update your FFmpeg version to the newest one from Git.',
])('“%s” is put down to the age of ffmpeg', (reason) => {
  expect(explainFailure({ kind: 'failed', reason })).toContain('A newer ffmpeg');
});

test.for(['flac', 'ogg', 'm4a'])('the tags of a %s are not taken for another code page', async (ending, { scope }) => {
  const read = async (tags) => inspectFile(await tone(`${scope.folder()}/a.${ending}`, { seconds: 0.3, tags }));
  const odd = { artist: 'Añn', title: 'Þú', album: 'Bòsc' };
  expect(await read(odd)).toMatchObject(odd);
  expect(await read({ title: 'Òèõèé âå÷åð' })).toMatchObject({ title: 'Тихий вечер' });
});

test.for(['3', '4'])('nor are ID3v2.%s frames that are stored as Unicode', async (version, { scope }) => {
  const tags = { artist: 'Añn', title: 'Déjà Vu' };
  const file = await tone(`${scope.folder()}/a.mp3`, { seconds: 0.3, tags, args: ['-id3v2_version', version] });
  expect(await inspectFile(file)).toMatchObject(tags);
});
