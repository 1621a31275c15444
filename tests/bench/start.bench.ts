import fs from 'node:fs';
import { test } from '../support/app';
import { report } from '../support/figures';
import { emptyApp, timeToFirstPaint } from '../support/plain-app';
import { ROOT } from '../support/scope';

const ROUNDS = 9;

function storedPlaylist(home, size) {
  const entries = Array.from({ length: size }, (_, index) => ({
    id: index + 2,
    location: `/music/Artíst ${index % 977}/Album ${index % 4001}/Song ${index}.mp3`,
    title: `Song ${index}`,
    artist: `Artíst ${index % 977}`,
    album: `Album ${index % 4001}`,
    durationSeconds: 180 + index / 777,
    inspected: true,
  }));
  const cursor = { playlistId: 1, afterId: null, loop: false, shuffle: false, seed: 1 };
  fs.writeFileSync(
    `${home}/playlists.json`,
    JSON.stringify({ version: 1, cursor, playlists: [{ id: 1, name: 'All', entries }] }),
  );
  return home;
}

test('from start to a usable window', async ({ scope }) => {
  const cases = [
    ['an empty Electron window', emptyApp(scope.folder()), scope.folder(), 'Empty'],
    ...[20, 5000, 50_000].map((size) => [
      `${size} entries`,
      ROOT,
      storedPlaylist(scope.folder(), size),
      `${size.toLocaleString('en')} tracks`,
    ]),
  ];
  // In turns, so that a change in the machine's speed meets every case alike. The first round warms the caches.
  const times = cases.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, [, ...start]] of cases.entries()) times[index].push(await timeToFirstPaint(scope, ...start));
  }
  for (const [index, [name]] of cases.entries()) report(name, times[index].slice(1), 'ms');
});
