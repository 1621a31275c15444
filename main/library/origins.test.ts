import fs from 'node:fs';
import { expect } from 'vitest';
import { tree } from '../../tests/support/playlists';
import { test } from '../../tests/support/test';
import { Order } from '../playlist/order';
import { Playlists } from '../playlist/playlists';
import { Origins } from './origins';
import { storeOrigins } from './origins-file';

async function loaded(scope) {
  const { folder, read } = tree(scope, ['a.mp3', 'b.mp3', 'c.mp3', 'd.mp3']);
  const playlists = new Playlists();
  const origins = new Origins(playlists, new Order(playlists));
  const ids = origins.insert(1, await read('.')).map(({ id }) => id);
  async function after(added: string[], removed: string[], from = origins) {
    for (const name of added) fs.writeFileSync(`${folder}/${name}.mp3`, 'x');
    for (const name of removed) fs.rmSync(`${folder}/${name}.mp3`);
    await from.refresh(1);
    return playlists
      .entriesOf(1)
      .map(({ location }) => location.at(-5))
      .join('');
  }
  return { playlists, origins, ids, after };
}

test('new files take their places, and those that are gone leave', async ({ scope }) => {
  expect(await (await loaded(scope)).after(['0', 'e'], ['b'])).toBe('0acde');
});

test('what the DJ removed stays out, and what the DJ moved or edited stays put', async ({ scope }) => {
  const { playlists, ids, after } = await loaded(scope);
  playlists.remove(1, [ids[1]]);
  playlists.update([{ id: ids[2], cueIn: 1 }]);
  playlists.apply({ kind: 'move', playlistId: 1, ids: [ids[3]], positions: [0] });
  expect(await after(['e'], ['c'])).toBe('dace');
});

test('a folder that is suddenly empty, as an unplugged drive’s is, changes nothing', async ({ scope }) => {
  expect(await (await loaded(scope)).after([], [...'abcd'])).toBe('abcd');
});

test('a few tracks that were picked from a folder do not bring its new files', async ({ scope }) => {
  const { playlists, ids, after } = await loaded(scope);
  playlists.remove(1, ids.slice(1));
  expect(await after(['e'], [])).toBe('a');
});

test('the folder is remembered over a restart', async ({ scope }) => {
  const { playlists, origins, after } = await loaded(scope);
  const file = `${scope.folder()}/sources.json`;
  const flush = storeOrigins(file, origins, expect.unreachable);
  await after(['e'], []);
  await flush();
  const restarted = new Origins(playlists, new Order(playlists));
  await storeOrigins(file, restarted, expect.unreachable)();
  expect(await after(['f'], [], restarted)).toBe('abcdef');
});
