import fs from 'node:fs';
import { expect } from '@playwright/test';
import { desktopOf, launch, test } from '../support/app';
import { component, tone } from '../support/audio';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { startMixxx } from '../support/mixxx';
import { kill, sleep, until } from '../support/scope';
import { startIcecast } from '../support/servers';

const song = (folder, title, hertz) =>
  tone(`${folder}/${hertz}.mp3`, { hertz, seconds: 200, level: 0.3, tags: { title, artist: 'Zoë' } });

test('mpv gives its titles by MPRIS, and of two players the later counts', async ({ scope }) => {
  const [server, { env }, folder] = [await startIcecast(scope), await desktopOf(scope), scope.folder()];
  const [own, one, two] = await Promise.all([
    song(folder, 'Own', 400),
    song(folder, '夜空', 600),
    song(folder, 'Two', 800),
  ]);
  const run = skywave(scope, ['stream', own, '--to', server.source(), '--titles-from', 'mpris', '--json'], env);
  await tuneIn(scope, server.url());
  const play = (file) =>
    scope.spawn('mpv', ['--no-video', '--ao=pulse', file], { env: { ...process.env, ...env, HOME: folder } });
  const says = (title) => expect.poll(() => run.events('title').at(-1)?.title).toBe(title);
  play(one);
  await says('Zoë - 夜空');
  const second = play(two);
  await says('Zoë - Two');
  await kill(second.child);
  await says('Zoë - 夜空');
});

test('a set in Mixxx goes out as the computer’s sound, under its titles', async ({ scope }) => {
  scope.spawn('openbox', []);
  const [server, { env }, home] = [await startIcecast(scope), await desktopOf(scope), scope.folder()];
  const files = await Promise.all([song(home, 'One', 600), song(home, '夜空', 800)]);
  const { invoke, addServer, button } = await launch(scope, { env: { HOME: home } });
  await addServer(server.source());
  await invoke('setPreferences', { source: 'computer', titlesFrom: 'mixxx' });
  await button('Go live').click();
  const [listener, mixxx] = [await tuneIn(scope, server.url()), await startMixxx(scope, home, env, files)];
  const isHeard = async (hertz) => component((await listener.audio()).subarray(-4410, -2205), hertz).level > 0.02;
  // Mixxx gives no sign of when its decks are loaded.
  async function pressUntil(key, isDone) {
    while (!(await isDone())) await mixxx.press(key).then(() => sleep(4000));
  }
  await pressUntil('d', () => isHeard(600));
  await until(() => listener.titles().at(-1) === 'Zoë - One');
  await pressUntil('l', () => isHeard(800));
  await pressUntil('d', async () => !(await isHeard(600)));
  await until(() => listener.titles().at(-1) === 'Zoë - 夜空');
  expect(listener.titles()).toEqual(['Live', 'Zoë - One', 'Zoë - 夜空']);

  const profile = `${home}/.mixxx/broadcast_profiles/${fs.readdirSync(`${home}/.mixxx/broadcast_profiles`)[0]}`;
  fs.writeFileSync(
    profile,
    fs.readFileSync(profile, 'utf8').replace(/<Host\/>|<Host><\/Host>/, '<Host>127.0.0.1</Host>'),
  );
  await invoke('importServers');
  await expect(button(/^Edit /)).toHaveCount(2);
});
