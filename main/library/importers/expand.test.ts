import fs from 'node:fs';
import { expect } from 'vitest';
import { ENTRY_DEFAULTS } from '../../../shared/entry';
import { tree } from '../../../tests/support/playlists';
import { test } from '../../../tests/support/test';
import { expandInputs } from './expand';
import { relocate } from './relocate';

test.for([
  ['set\\a.mp3', 'set/a.mp3'],
  ['.\\SET\\A.MP3', 'set/a.mp3'],
  ['"set/a.mp3"', 'set/a.mp3'],
  ['file://$FOLDER/set/a%20b.mp3', 'set/a b.mp3'],
  ['FILE://localhost$FOLDER/a b.mp3', 'a b.mp3'],
  ['file:$FOLDER/100% #1?.mp3', '100% #1?.mp3'],
  ['a%20b.mp3', 'a b.mp3'],
  ['a%20b.mp3', 'a%20b.mp3'],
  ['#1 Hit.mp3', '#1 Hit.mp3'],
  ['back\\slash.mp3', 'back\\slash.mp3'],
  ['Caf\u00e9/\u00c9.mp3', 'Cafe\u0301/E\u0301.mp3'],
  ['Cafe\u0301.mp3', 'Caf\u00e9.mp3'],
  ['D:\\Music\\House\\a.mp3', 'House/a.mp3'],
  ['file:///C:/Users/Ann/My%20Music/a.mp3', 'a.mp3'],
  ['\\\\nas\\music\\House\\a.mp3', 'house/a.mp3'],
  ['/Users/ann/Music/House/a.mp3', 'House/a.mp3'],
  ['..\\..\\Music\\House\\a.mp3', 'House/a.mp3'],
])('%j finds %j', async ([reference, file], { scope }) => {
  const lists = {
    'l.m3u': reference,
    'l.pls': `File1=${reference}`,
    'l.xspf': `<playlist><track><location>${reference}</location></track></playlist>`,
  };
  const { names } = tree(scope, [file], lists);
  for (const list of Object.keys(lists)) expect([list, await names(list)]).toEqual([list, [file]]);
});

test('the exact spelling wins, and a guess never stands for two files', async ({ scope }) => {
  const list = 'A.mp3\na.mp3\n# b.mp3\nD:\\One\\01.mp3\nD:\\Two\\01.mp3\nother/a.mp3';
  expect(await tree(scope, ['a.mp3', 'A.mp3', '01.mp3'], { 'l.m3u': list }).names()).toEqual([
    'A.mp3',
    'a.mp3',
    '01.mp3',
    '!D:/Two/01.mp3',
    '!other/a.mp3',
  ]);
});

test('M3U attributes, and PLS keys in any case and order with a wrong count', async ({ scope }) => {
  const { read } = tree(scope, ['a.mp3', 'b.mp3'], {
    'l.m3u': '#extinf:6.5 tvg-name="x, y" group-title="z", Ann - One, two\n#EXTGRP:x\na.mp3\n#EXTINF:-1,\nb.mp3',
    'pls.m3u': '[Playlist]\nnumberofentries=1\nFILE10 = b.mp3\n title2=Ann - One, two\nLength2=6.5\nfile2=a.mp3',
  });
  for (const list of ['l.m3u', 'pls.m3u']) {
    expect(await read(list)).toMatchObject([
      { artist: 'Ann', title: 'One, two', durationSeconds: 6.5 },
      { title: null },
    ]);
  }
});

test('XSPF with prefixes, entities, CDATA, comments and a base', async ({ scope }) => {
  const track =
    '<x:track><x:location>a%26b.mp3</x:location><x:title><![CDATA[007 </track>]]></x:title><x:creator>R&amp;B &#233;</x:creator></x:track>';
  const { read, folder } = tree(scope, ['m/a&b.mp3'], {
    'l.xspf': `<x:playlist xml:base="m/"><!-- ${track} -->${track}</x:playlist>`,
  });
  expect(await read()).toMatchObject([{ location: `${folder}/m/a&b.mp3`, title: '007 </track>', artist: 'R&B é' }]);
});

test('a cue sheet with gaps, several files, a data track, and files since encoded', async ({ scope }) => {
  const sheet = `title Album\nperformer "Ann"\nfile "C:\\rip\\One.wav" WAVE\ntrack 1 audio\nindex 01 00:00:00
    TRACK 02 AUDIO\nTITLE "12" Mix"\nPERFORMER Bo\nINDEX 00 01:58:00\nINDEX 01 120:00:15
    TRACK 03 AUDIO\nINDEX 00 130:00:00\nFILE two b.wav WAVE\nINDEX 01 00:00:00\nTRACK 04 MODE1/2352\nINDEX 01 09:00:00`;
  const { read, folder } = tree(scope, ['one.flac', 'two b.ogg'], { 'l.cue': sheet });
  expect(await read()).toMatchObject([
    {
      location: `${folder}/one.flac`,
      title: 'Track 1',
      artist: 'Ann',
      album: 'Album',
      startSeconds: 0,
      endSeconds: 7200.2,
    },
    { location: `${folder}/one.flac`, title: '12" Mix', artist: 'Bo', startSeconds: 7200.2, endSeconds: null },
    { location: `${folder}/two b.ogg`, startSeconds: 0, endSeconds: null },
  ]);
});

test('a folder comes in natural order, without clutter, through link loops, with its cue sheets applied', async ({
  scope,
}) => {
  const audio = [
    '10.mp3',
    '2.MP3',
    '...And More.mp3',
    'cd 10/a.ogg',
    'CD 9/mix.flac',
    '._2.mp3',
    '.hidden/a.mp3',
    '__MACOSX/a.mp3',
    'cover.jpg',
  ];
  const sheet = 'FILE "mix.wav" WAVE\nTRACK 01 AUDIO\nINDEX 01 0:0:0\nTRACK 02 AUDIO\nINDEX 01 1:0:0';
  const { folder, names } = tree(scope, audio, {
    'all.m3u': '2.MP3',
    'CD 9/mix.cue': sheet,
    'broken.cue': 'INDEX 01 x',
  });
  fs.symlinkSync(folder, `${folder}/cd 10/up`);
  fs.symlinkSync('self', `${folder}/self`);
  expect(await names('.')).toEqual([
    '...And More.mp3',
    '2.MP3',
    '10.mp3',
    'CD 9/mix.flac',
    'CD 9/mix.flac',
    'cd 10/a.ogg',
  ]);
});

test('nested lists and folders are opened in place, and a loop ends', async ({ scope }) => {
  const lists = {
    'a.m3u': '1.mp3\nsub/b.pls\nsub\nbad.xspf\nrtsp://radio.example/x',
    'sub/b.pls': 'File1=../a.m3u\nFile2=2.mp3',
    'bad.xspf': '<playlist><track>',
  };
  expect(await tree(scope, ['1.mp3', 'sub/2.mp3'], lists).names()).toEqual([
    '1.mp3',
    'sub/2.mp3',
    'sub/2.mp3',
    '!bad.xspf',
    '!rtsp://radio.example/x',
  ]);
});

test('an HLS playlist is one entry', async ({ scope }) => {
  const hls = '#EXTM3U\n#EXT-X-TARGETDURATION:4\n#EXTINF:4,\n1.ts\n#EXTINF:4,\n2.ts\n';
  expect(await tree(scope, ['1.ts', '2.ts'], { 'show.m3u8': hls }).names()).toEqual(['show.m3u8']);
});

const chain = (length, copies) =>
  Object.fromEntries(Array.from({ length }, (_, index) => [`${index}.m3u`, `${index + 1}.m3u\n`.repeat(copies)]));

test.for([
  [/nested 8 deep/, () => chain(10, 1)],
  [/more than 2,000 other playlists/, () => chain(7, 10)],
  [/At most 200,000 tracks/, () => ({ 'l.m3u': 'http://a\n'.repeat(200_001) })],
  [/At most 200,000 tracks/, () => ({ 'l.pls': `[playlist]\n${'File1=t.mp3\n'.repeat(2_000_000)}` })],
  [/At most 200,000 tracks/, () => ({ 'l.xspf': `<playlist>${'<track></track>'.repeat(2_000_000)}</playlist>` })],
  [/limit of 32 MB/, () => ({ 'l.m3u': Buffer.alloc(33 * 2 ** 20) })],
  [/not a text file/, () => ({ 'l.m3u': Buffer.from('ID3\x04\0some bytes of an audio file\xff\xfb', 'latin1') })],
  [/web page/, () => ({ 'l.pls': '<!DOCTYPE html><p>Not found' })],
  [/l.xspf was not opened. It is cut short/, () => ({ 'l.xspf': '<playlist><trackList><track><location>a.mp3' })],
  [/Track 01 starts at “soon”/, () => ({ 'l.cue': 'FILE "a" WAVE\nTRACK 01 AUDIO\nINDEX 01 soon' })],
])('refuses with %s', async ([message, files], { scope }) => {
  await expect(tree(scope, [], files()).read()).rejects.toThrow(message);
});

test('folders nested too deep are refused, and an import can be cancelled', async ({ scope }) => {
  const { folder, read } = tree(scope, [`${'d/'.repeat(34)}a.mp3`]);
  await expect(read('.')).rejects.toThrow(/nested 32 deep/);
  await expect(expandInputs([folder], AbortSignal.abort())).rejects.toThrow(/abort/);
});

test('locating one file mends those that moved with it', async ({ scope }) => {
  const old = [
    'D:\\Old\\One\\a.mp3',
    'D:\\Old\\One\\B.mp3',
    'D:\\Old\\Two\\c.mp3',
    'D:\\Old\\Two\\a.mp3',
    'D:\\Old\\One\\gone.mp3',
  ];
  const { folder, read } = tree(scope, ['disk/x/One/renamed.mp3', 'disk/x/One/b.mp3', 'disk/x/Two/c.mp3'], {
    'l.m3u': old.join('\n'),
  });
  const entries = (await read()).map((entry, id) => ({ ...ENTRY_DEFAULTS, ...entry, id }));
  const changes = await relocate(entries[0], `${folder}/disk/x/One/renamed.mp3`, entries);
  expect(changes.map(({ id, location }) => [id, location.replace(`${folder}/disk/x/`, '')])).toEqual([
    [0, 'One/renamed.mp3'],
    [1, 'One/b.mp3'],
    [2, 'Two/c.mp3'],
  ]);
});
