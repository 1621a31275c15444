import fs from 'node:fs';
import { expect } from '@playwright/test';
import { desktopOf, ELECTRON, SANDBOX_FLAGS, test } from '../support/app';
import { noise } from '../support/audio';
import { skywave } from '../support/cli';
import { report } from '../support/figures';
import { startMixxx } from '../support/mixxx';
import { emptyApp, startPlainly } from '../support/plain-app';
import { kill, sleep, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import {
  cpuByThread,
  cpuShares,
  kindOf,
  median,
  ownPssMiB,
  pssMiB,
  threadNamesOf,
  treeOf,
  watchForAudio,
} from '../support/usage';
import { bareStudio } from './bare-studio';

const SECONDS = Number(process.env.SECONDS_MEASURED ?? 60);

async function studio(scope) {
  // Without a window manager, nothing can be minimised.
  scope.spawn('openbox', []);
  const server = await startIcecast(scope, { limits: '<sources>9</sources>' });
  const door = await watchForAudio(scope, server.port);
  const file = await noise(`${scope.folder()}/noise.mp3`, {
    seconds: 180,
    filter: 'tremolo=f=2:d=0.9',
    args: ['-b:a', '192k'],
  });
  const { run, page } = await startPlainly(scope, scope.folder(), { args: [file, file] });
  const button = (name) => page.getByRole('button', { name, exact: true });
  await button('Loop').click();
  await button('Add server').click();
  await page.getByLabel('Host').fill(`icecast://source:hackme@127.0.0.1:${door.port}/app`);
  await button('Save').click();
  await sleep(1000);
  return { child: run.child, page, button, server, door, file };
}

/** It broadcasts the sound card's input, in which the file plays. */
async function startButt(scope, server, file) {
  const [{ env }, home] = [await desktopOf(scope), scope.folder()];
  const options = { env: { ...process.env, ...env, HOME: home } };
  scope.spawn(
    'ffmpeg',
    ['-nostdin', '-v', 'error', '-stream_loop', '-1', '-i', file, '-f', 'pulse', '-device', 'linein_feed', 'feed'],
    options,
  );
  const settings = {
    main: {
      server: 'test',
      srv_ent: 'test',
      num_of_srv: 1,
      num_of_icy: 0,
      connect_at_startup: 1,
      check_for_update: 0,
      gain: 1,
    },
    audio: { samplerate: 44100, bitrate: 128, channel: 2, codec: 'mp3' },
    test: {
      address: '127.0.0.1',
      port: server.port,
      password: server.password,
      type: 1,
      tls: 0,
      mount: 'butt',
      usr: 'source',
    },
  };
  const lines = Object.entries(settings).flatMap(([name, all]) => [
    `[${name}]`,
    ...Object.entries(all).map((pair) => pair.join(' = ')),
  ]);
  fs.writeFileSync(`${home}/buttrc`, `${lines.join('\n')}\n`);
  const run = scope.spawn('butt', ['-c', `${home}/buttrc`], { env: { ...options.env, PULSE_SOURCE: 'linein' } });
  await until(async () => JSON.stringify((await server.status()) ?? '').includes('/butt'));
  return run;
}

async function medianMiB(pid) {
  const readings = [];
  while (readings.length < 7) readings.push(await sleep(1000).then(() => pssMiB(pid)));
  return median(readings);
}

const ourWindow = (scope, ...deed) =>
  scope.spawn('xdotool', ['search', '--onlyvisible', '--name', 'ON AIR', ...deed]).exited;

test('the desktop app on air, beside BUTT', async ({ scope }) => {
  const { env } = await desktopOf(scope);
  const startOther = (write) =>
    scope.spawn(ELECTRON, [write(scope.folder()), ...SANDBOX_FLAGS], {
      env: { ...process.env, ...env, SKYWAVE_HOME: scope.folder() },
    }).child;
  // Alone, since two programs of a kind share their pages.
  for (const [name, write] of Object.entries({ 'an empty Electron window': emptyApp, 'a bare studio': bareStudio })) {
    const other = startOther(write);
    report(`Memory, ${name}`, await sleep(10_000).then(() => medianMiB(other.pid)), 'MiB');
    await kill(other);
  }

  const { child, page, button, server, door, file } = await studio(scope);
  const times = [];
  for (let round = 0; round < 5; round++) {
    if (round > 0) await button('Stop').dblclick({ modifiers: ['Shift'] });
    await button('Go live').waitFor();
    await sleep(1000);
    const onAir = door.next();
    await page.evaluate(() => void window.skywave.invoke('goLive'));
    times.push(await onAir);
  }
  report('Go live to audio at the server', times, 'ms');
  // A debugger would keep the page drawing.
  void page.context().browser().close();
  await ourWindow(scope, 'windowmove', '0', '0');
  // Before any other ffmpeg runs, which would share its libraries.
  report('Memory, visible', await sleep(30_000).then(() => medianMiB(child.pid)), 'MiB');
  console.table(treeOf(child.pid).map((pid) => ({ process: kindOf(pid), MiB: Math.round(ownPssMiB(pid)) })));
  const butt = await startButt(scope, server, file);
  await scope.spawn('xdotool', ['getactivewindow', 'windowmove', '1285', '0']).exited;
  const command = skywave(scope, ['stream', file, '--loop', '--to', server.source('/command')], {
    SKYWAVE_HOME: scope.folder(),
  });
  await sleep(20_000);
  const pids = [child.pid, butt.child.pid, command.child.pid];
  const [[ours, theirs], threads] = await Promise.all([cpuShares(pids, SECONDS), cpuByThread(child.pid, SECONDS)]);
  console.table(threads);
  report('CPU, visible', ours, '%');
  report('CPU, BUTT', theirs, '%');
  report('CPU, against BUTT', ours / theirs, 'times');
  report('Memory, BUTT', await medianMiB(butt.child.pid), 'MiB');

  await ourWindow(scope, 'windowminimize');
  const bare = startOther(bareStudio);
  await sleep(15_000);
  expect(await ourWindow(scope)).toBe(1);
  expect(treeOf(bare.pid).flatMap(threadNamesOf)).toContain('Realtime AudioW');
  const [minimised, theirsAgain, plain, least] = await cpuShares([...pids, bare.pid], SECONDS / 2);
  report('CPU, a bare studio', least, '%');
  report('CPU, BUTT beside it', theirsAgain, '%');
  report('CPU, minimised', minimised, '%');
  report('CPU, the plain command', plain, '%');
});

test('Mixxx playing a track', async ({ scope }) => {
  scope.spawn('openbox', []);
  const [{ env, card }, home] = [await desktopOf(scope), scope.folder()];
  const file = await noise(`${home}/noise.mp3`, { seconds: 300, args: ['-b:a', '192k'] });
  const [mixxx, speakers] = [await startMixxx(scope, home, env, [file]), await card.listenTo('speakers', 500)];
  const isPlaying = () =>
    speakers.audio(0, Math.max(0, speakers.frames() - 4410)).some((sample) => Math.abs(sample) > 0.01);
  while (!isPlaying()) await mixxx.press('d').then(() => sleep(4000));
  await sleep(30_000);
  report('CPU, Mixxx', await cpuShares([mixxx.child.pid], SECONDS / 2), '%');
  report('Memory, Mixxx', await medianMiB(mixxx.child.pid), 'MiB');
});
