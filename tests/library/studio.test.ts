import fs from 'node:fs';
import { expect } from 'vitest';
import { NO_FILTER } from '../../shared/library';
import { tone, tonesHeard } from '../support/audio';
import { skywave } from '../support/cli';
import { trackWriter } from '../support/collection';
import { tuneIn } from '../support/listener';
import { releasedHome } from '../support/released';
import { childrenOf, sleep } from '../support/scope';
import { startIcecast } from '../support/servers';
import { openedStudio } from '../support/studio';
import { test } from '../support/test';

async function opened(scope, home = undefined) {
  const studio = await openedStudio(scope, { home });
  const { send, attempt, answers } = studio;
  return {
    ...studio,
    async tracks(text = '') {
      const search = { filter: { ...NO_FILTER, text }, sort: 'title', descending: false };
      return (await attempt('findTracks', { search, offset: 0, limit: 50 })) ?? answers.tracks.tracks;
    },
    lists: () => send('hello').then(() => answers.snapshot.playlists.map(({ entries }) => entries)),
    helper: () => childrenOf(process.pid).find(({ command }) => command.includes(`chores.cjs ${studio.home}`))?.pid,
  };
}

test('the library costs nothing until it is used, and then points follow a track everywhere', async ({ scope }) => {
  const [folder, home] = [scope.folder(), scope.folder()];
  const file = (await trackWriter(folder, { seconds: 4 }))('a.mp3', { title: 'A' });
  const first = await opened(scope, home);
  await first.add([file, file]);
  expect([await first.tracks(), first.helper(), fs.existsSync(`${home}/library.db`)]).toEqual([[], undefined, false]);
  await first.send('setCuePoints', { entryId: 2, cueIn: 1, cueOut: 3 });
  await first.send('setCustomTitle', { entryId: 3, title: 'Right' });
  await first.send('setIntroEnd', { entryId: 3, seconds: 2 });
  await first.send('undo');
  const marks = { cueIn: 1, cueOut: 3, customTitle: 'Right' };
  expect(await first.lists()).toMatchObject([[marks, marks]]);
  await first.send('removeEntries', { playlistId: 1, ids: [2, 3] });
  await first.studio.close();
  await expect.poll(first.helper).toBeUndefined();

  const { add, lists, send, tracks } = await opened(scope, home);
  await add([file]);
  await expect.poll(lists).toMatchObject([[{ ...marks, introEnd: undefined }]]);
  await send('addMusicFolders', { folders: [folder] });
  await expect.poll(() => tracks('right')).toMatchObject([marks]);
  await send('setTrackCuePoints', { trackId: (await tracks())[0].id, cueIn: 2, cueOut: null });
  expect([await lists(), await tracks()]).toMatchObject([[[{ cueIn: 2 }]], [{ cueIn: 2, cueOut: null }]]);
});

test('what is set just before quitting is kept, though the library is slow to take it', async ({ scope }) => {
  const [folder, home] = [scope.folder(), scope.folder()];
  const file = (await trackWriter(folder, { seconds: 4 }))('a.mp3', { title: 'A' });
  const first = await opened(scope, home);
  await first.add([file]);
  await first.send('addMusicFolders', { folders: [folder] });
  await expect.poll(first.tracks).toHaveLength(1);
  const pid = first.helper();
  process.kill(pid, 'SIGSTOP');
  await first.send('setCuePoints', { entryId: 2, cueIn: 1, cueOut: 3 });
  await first.send('removeEntries', { playlistId: 1, ids: [2] });
  await Promise.all([first.studio.close(), sleep(3500).then(() => process.kill(pid, 'SIGCONT'))]);

  const { tracks } = await opened(scope, home);
  expect(await tracks()).toMatchObject([{ cueIn: 1, cueOut: 3 }]);
});

test('the points and plays that release 0.1.0 stored carry over, once', async ({ scope }) => {
  const { home, before, plays } = await releasedHome(scope, 1);
  const entries = before['playlists.json'].playlists.flatMap((playlist) => playlist.entries);
  const marked = entries.filter(({ cueIn, customTitle }) => cueIn || customTitle);
  const expected = [
    ...marked.map(({ location, cueIn = 0, customTitle = null }) => ({ location, cueIn, customTitle })),
    ...plays.map(({ location, startedAt }) => ({ location, plays: 1, lastPlayed: startedAt })),
  ].map((each) => expect.objectContaining(each));
  expect([marked.length, plays.length]).not.toContain(0);
  for (const _start of [1, 2]) {
    const { send, tracks, studio } = await opened(scope, home);
    await send('addMusicFolders', { folders: [entries[0].location.replace(/[^/]+$/, '')] });
    await expect.poll(tracks).toEqual(expect.arrayContaining(expected));
    await studio.close();
  }
});

test('on air, it follows new, moved and unplugged files, counts plays, and outlives a kill @long', async ({
  scope,
}) => {
  const [server, disk] = [await startIcecast(scope), scope.folder()];
  const song = (name, hertz) => tone(`${disk}/${name}.flac`, { hertz, seconds: 90, rate: 8000, channels: 1 });
  await Promise.all([song('music/a', 400), song('music/b', 800), song('new/deep/c', 1200)]);
  const { send, tracks, lists, addServer, helper, studio } = await opened(scope);
  await send('addMusicFolders', { folders: [`${disk}/music`] });
  await expect.poll(tracks).toHaveLength(2);
  await send('addTracks', { playlistId: 1, trackIds: (await tracks()).map(({ id }) => id), beforeId: null });
  await send('setCart', { pad: 0, file: await tone(`${disk}/music/ident.wav`) });
  await addServer(server);
  await send('goLive');
  const listener = await tuneIn(scope, server.url());
  await expect.poll(() => tracks('a')).toMatchObject([{ plays: 1 }]);

  process.kill(helper(), 'SIGKILL');
  fs.renameSync(`${disk}/new`, `${disk}/music/new`);
  await expect.poll(() => tracks('c')).toHaveLength(1);
  for (const name of ['b.flac', 'ident.wav']) fs.renameSync(`${disk}/music/${name}`, `${disk}/music/new/deep/${name}`);
  await expect.poll(lists).toMatchObject([[{}, { location: `${disk}/music/new/deep/b.flac` }]]);
  await expect.poll(() => studio.settings.preferences.carts[0]).toBe(`${disk}/music/new/deep/ident.wav`);
  await send('playTracksNext', { trackIds: [(await tracks('c'))[0].id] });
  await send('cutToNext');
  await expect
    .poll(async () => tonesHeard(await listener.audio(), [400, 800, 1200]).filter(Boolean), { interval: 1000 })
    .toEqual([400, 1200]);

  fs.renameSync(`${disk}/music`, `${disk}/unplugged`);
  await expect.poll(() => tracks('a')).toMatchObject([{ isAway: true, plays: 1 }]);
  fs.renameSync(`${disk}/unplugged`, `${disk}/music`);
  await expect.poll(() => tracks('a')).toMatchObject([{ isAway: false, plays: 1 }]);
  expect(studio.notices.map(({ text }) => text)).toContainEqual(expect.stringContaining('The library stopped'));
});

test.for([
  ['at its start', 0],
  ['deep inside', 8192],
])('a library that is damaged %s is set aside, and its copy is used', async ([, from], { scope }) => {
  const [folder, home] = [scope.folder(), scope.folder()];
  (await trackWriter(folder))('a.mp3', { title: 'A' });
  await skywave(scope, ['library', 'add', folder], { SKYWAVE_HOME: home }).exited;
  fs.rmSync(`${home}/library.db-wal`, { force: true });
  fs.writeFileSync(`${home}/library.db`, fs.readFileSync(`${home}/library.db.bak`).fill('x', from, from + 60_000));
  const { tracks, studio } = await opened(scope, home);
  await expect.poll(tracks).toMatchObject([{ title: 'A' }]);
  expect(studio.notices.map(({ text }) => text).join()).toMatch(
    /set aside as library\.db\.damaged-.*good copy is in use/,
  );
});
