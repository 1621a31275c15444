import fs from 'node:fs';
import { expect } from 'vitest';
import { tone } from '../../../tests/support/audio';
import { readOrNothing, until } from '../../../tests/support/scope';
import { test } from '../../../tests/support/test';
import { correctionsTo } from '../../library/tags/stored-names';
import { Playlists } from '../../playlist/playlists';
import { History } from '../../storage/history';
import { correctStoredNames } from './correct-names';

test.for([
  [{ artist: 'AC' }, { artist: 'AC/DC' }, true],
  [{ artist: 'Axwell' }, { artist: 'Axwell /\\ Ingrosso' }, true],
  [{ artist: 'Ann' }, { artist: 'Ann, Bob' }, true],
  [{ title: 'Dvoøák' }, { title: 'Dvořák' }, true],
  [{ artist: 'Ann' }, { artist: 'Annie' }, false],
  [{ title: 'From the cue sheet' }, { title: 'The whole mix' }, false],
])('%j, where the file says %j, is corrected: %s', ([stored, read, isCorrected]) => {
  expect(correctionsTo({ title: null, artist: 'x', album: null, ...stored }, read)).toEqual(isCorrected ? read : {});
});

test('stored playlists and history are mended, a file that was away later, and the DJ’s edits kept', async ({
  scope,
}) => {
  const folder = scope.folder();
  const song = (name) => tone(`${folder}/${name}.mp3`, { tags: { artist: 'AC/DC' }, args: ['-id3v2_version', '3'] });
  const [here, away] = [await song('here'), `${folder}/away.mp3`];
  const playlists = new Playlists();
  const stored = { artist: 'AC', title: 'One', inspected: true, customTitle: 'Mine', cueIn: 1 };
  playlists.insert(
    1,
    [here, away].map((location) => ({ location, ...stored })),
  );
  const history = new History(`${folder}/history`, expect.unreachable);
  await history.keep({
    startedAt: Date.now() - 1000,
    seconds: 2,
    location: here,
    artist: 'AC',
    title: 'One',
    album: null,
  });
  async function start(unread: string[]) {
    const stop = correctStoredNames(folder, playlists, history, expect.unreachable);
    await until(() => `${JSON.parse(readOrNothing(`${folder}/corrections.json`) || '{}').unread}` === `${unread}`);
    await Promise.all([stop(), history.flush()]);
    return playlists.entriesOf(1);
  }
  expect(await start([away])).toMatchObject([{ ...stored, artist: 'AC/DC' }, stored]);
  await song('away');
  expect((await start([]))[1]).toMatchObject({ ...stored, artist: 'AC/DC' });
  const [month] = fs.readdirSync(`${folder}/history`);
  expect(JSON.parse(fs.readFileSync(`${folder}/history/${month}`, 'utf8')).plays).toMatchObject([{ artist: 'AC/DC' }]);
});
