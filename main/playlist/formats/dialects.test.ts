import { expect } from 'vitest';
import { tree } from '../../../tests/support/playlists';
import { test } from '../../../tests/support/test';

const sheet = (...lines) => lines.flat().join('\r\n');

test.for(['$FOLDER/song.mp3', 'D:/Elsewhere/song.mp3', null])(
  'a rekordbox recording plays the mix, whatever its tracks came from (%s)',
  async (song, { scope }) => {
    const track = (number, time) => [
      `\tTRACK 0${number} AUDIO`,
      `\t\tTITLE "Song ${number}"`,
      ...(song ? [`\t\tFILE "${song}" WAVE`] : []),
      `\t\tINDEX 01 ${time}`,
    ];
    const text = sheet(
      'REM RECORDED_BY "rekordbox-dj"',
      'FILE "mix.wav" WAVE',
      track(1, '00:00:00'),
      track(2, '01:02:03'),
    );
    const { read, folder } = tree(scope, ['mix.wav', 'song.mp3'], { 'mix.cue': text });
    expect(await read()).toMatchObject([
      { location: `${folder}/mix.wav`, title: 'Song 1', startSeconds: 0, endSeconds: 3723 },
      { location: `${folder}/mix.wav`, title: 'Song 2', startSeconds: 3723 },
    ]);
  },
);

test('in a sheet of several files, each file’s credits belong to the tracks that follow', async ({ scope }) => {
  const album = (name, number) => [
    ...[`FILE "${name}.wav" WAVE`, `PERFORMER "${name}"`, `TITLE "Album ${number}"`],
    ...[`TRACK 0${number} AUDIO`, `TITLE "Song ${number}"`, 'INDEX 01 00:00:00'],
  ];
  const { read } = tree(scope, ['Ann.wav', 'Bob.wav'], { 'l.cue': sheet(album('Ann', 1), album('Bob', 2)) });
  expect(await read()).toMatchObject([
    { artist: 'Ann', title: 'Song 1', album: 'Album 1' },
    { artist: 'Bob', title: 'Song 2', album: 'Album 2' },
  ]);
});

test.for([
  ['#EXTVDJ:<time>20:01</time><artist>Ann &amp; Bob</artist><title>Duet</title>', 'Ann & Bob'],
  ['#EXTVDJ:<title>Duet</title><artist>Ann & Bob</artist>', 'Ann & Bob'],
  ['#EXTINF:2,Ann\u00a0-\u00a0Duet', 'Ann'],
])('%s names its track', async ([line, artist], { scope }) => {
  expect(await tree(scope, ['a.mp3'], { 'l.m3u8': sheet(line, 'a.mp3') }).read()).toMatchObject([
    { artist, title: 'Duet' },
  ]);
});

test('each xml:base builds on the one around it', async ({ scope }) => {
  const tracks = '<track xml:base="c/"><location>1.mp3</location></track><track><location>2.mp3</location></track>';
  const text = `<playlist xml:base="a/"><trackList xml:base="b/">${tracks}</trackList></playlist>`;
  const audio = ['a/b/c/1.mp3', 'a/b/2.mp3'];
  expect(await tree(scope, audio, { 'l.xspf': text }).names()).toEqual(audio);
});

test('a folder’s broadcast WAVs are audio', async ({ scope }) => {
  expect(await tree(scope, ['a.bwf', 'b.RF64', 'c.txt']).names('.')).toEqual(['a.bwf', 'b.RF64']);
});

test.for([
  ['l.m3u', '#EXTVDJ:<title>Duet</title><remix>Dub</remix>\na.mp3'],
  ['l.m3u', '#EXTVDJ:<title>Duet (Dub)</title><remix>Dub</remix>\na.mp3'],
  ['l.vdjfolder', '<VirtualFolder><song path="a.mp3" title="Duet" remix="Dub"/></VirtualFolder>'],
])('VirtualDJ’s remix is part of the title (%s, %j)', async ([name, text], { scope }) => {
  expect(await tree(scope, ['a.mp3'], { [name]: text }).read()).toMatchObject([{ title: 'Duet (Dub)' }]);
});

test('a WPL of rules alone is refused, and one that also names files gives those', async ({ scope }) => {
  const list = (media) => `<smil><body><seq><smartPlaylist version="1"/>${media}</seq></body></smil>`;
  const { names } = tree(scope, ['a.mp3'], { 'auto.wpl': list(''), 'both.wpl': list('<media src="a.mp3"/>') });
  await expect(names('auto.wpl')).rejects.toThrow('auto.wpl was not opened. It is an auto playlist');
  expect(await names('both.wpl')).toEqual(['a.mp3']);
});
