import fs from 'node:fs';
import { expect } from 'vitest';
import { tree } from '../../tests/support/playlists';
import { test } from '../../tests/support/test';
import { storeSources } from '../storage/sources-file';
import { Library } from './library';
import { Order } from './order';
import { Sources } from './sources';

async function loaded(scope) {
  const { folder, read } = tree(scope, ['a.mp3', 'b.mp3', 'c.mp3', 'd.mp3']);
  const library = new Library();
  const sources = new Sources(library, new Order(library));
  const ids = sources.insert(1, await read('.')).map(({ id }) => id);
  async function after(added: string[], removed: string[], from = sources) {
    for (const name of added) fs.writeFileSync(`${folder}/${name}.mp3`, 'x');
    for (const name of removed) fs.rmSync(`${folder}/${name}.mp3`);
    await from.refresh(1);
    return library
      .entriesOf(1)
      .map(({ location }) => location.at(-5))
      .join('');
  }
  return { library, sources, ids, after };
}

test('new files take their places, and those that are gone leave', async ({ scope }) => {
  expect(await (await loaded(scope)).after(['0', 'e'], ['b'])).toBe('0acde');
});

test('what the DJ removed stays out, and what the DJ moved or edited stays put', async ({ scope }) => {
  const { library, ids, after } = await loaded(scope);
  library.remove(1, [ids[1]]);
  library.update([{ id: ids[2], cueIn: 1 }]);
  library.apply({ kind: 'move', playlistId: 1, ids: [ids[3]], positions: [0] });
  expect(await after(['e'], ['c'])).toBe('dace');
});

test('a folder that is suddenly empty, as an unplugged drive’s is, changes nothing', async ({ scope }) => {
  expect(await (await loaded(scope)).after([], [...'abcd'])).toBe('abcd');
});

test('a few tracks that were picked from a folder do not bring its new files', async ({ scope }) => {
  const { library, ids, after } = await loaded(scope);
  library.remove(1, ids.slice(1));
  expect(await after(['e'], [])).toBe('a');
});

test('the folder is remembered over a restart', async ({ scope }) => {
  const { library, sources, after } = await loaded(scope);
  const file = `${scope.folder()}/sources.json`;
  const flush = storeSources(file, sources, expect.unreachable);
  await after(['e'], []);
  await flush();
  const restarted = new Sources(library, new Order(library));
  await storeSources(file, restarted, expect.unreachable)();
  expect(await after(['f'], [], restarted)).toBe('abcdef');
});
