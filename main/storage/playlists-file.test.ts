import fs from 'node:fs';
import { expect } from 'vitest';
import { ENTRY_DEFAULTS } from '../../shared/entry';
import { test } from '../../tests/support/test';
import { PLAYLISTS_FORMAT } from './playlists-file';
import { VersionedFile } from './versioned-file';

const cursor = { playlistId: 1, afterId: null, loop: true, shuffle: false, seed: 7 };
const open = (file) => new VersionedFile(file, PLAYLISTS_FORMAT, expect.unreachable);

test('every field of every entry comes back, at its default or not', async ({ scope }) => {
  const file = `${scope.folder()}/playlists.json`;
  const changed = (value, field) =>
    field === 'shape'
      ? { cueIn: 1, grid: { bpm: 120 } }
      : typeof value === 'boolean'
        ? true
        : /title|artist|album|key|problem|picked/i.test(field)
          ? '"夜"'
          : 1.5;
  const full = Object.fromEntries(
    Object.entries(ENTRY_DEFAULTS).map(([field, value]) => [field, changed(value, field)]),
  );
  const entries = Array.from({ length: 1201 }, (_, id) => ({
    ...(id % 2 ? full : ENTRY_DEFAULTS),
    id,
    location: `/${id}`,
  }));
  const stored = {
    cursor,
    playlists: [
      { id: 1, name: 'A "B"', entries },
      { id: 2, name: 'Empty', entries: [] },
    ],
  };
  const store = open(file);
  store.save(() => stored);
  await store.flush();
  expect(await open(file).load()).toEqual(stored);
});

test('a version 1 file opens', async ({ scope }) => {
  const file = `${scope.folder()}/playlists.json`;
  const playlists = [{ id: 1, name: 'Playlist', entries: [{ id: 2, location: '/a.mp3', title: 'A', played: true }] }];
  fs.writeFileSync(file, JSON.stringify({ version: 1, cursor, playlists }));
  expect(await open(file).load()).toMatchObject({ cursor, playlists });
});
