import fs from 'node:fs';
import { expect } from 'vitest';
import { installedCopies } from '../../main/ffmpeg/search-path';
import { longestQuietSeconds, RATE, sounding, tone, tonesHeard } from '../support/audio';
import { firstOf } from '../support/cases';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { freePort, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { onAir } from '../support/station';
import { test } from '../support/test';
import { files, startOrigin } from '../support/web';

test.concurrent('a file that keeps breaking off is resumed by Range and plays without a gap', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  await tone(`${folder}/a.wav`, { hertz: 400, seconds: 4, tags: { title: 'Far', artist: 'Ann' } });
  const origin = await startOrigin(scope, files(folder, { breakAfter: 100_001 }));
  const run = skywave(scope, [
    'stream',
    `${origin.url.replace('//', '//dj:secret@')}/a.wav`,
    '--json',
    '--to',
    server.source(),
  ]);
  const listener = await tuneIn(scope, server.url());
  expect(await run.exited).toBe(0);
  await listener.ended;
  const heard = sounding(await listener.audio());
  expect(heard.length / RATE).toBeCloseTo(4, 1);
  expect(longestQuietSeconds(heard)).toBeLessThan(0.001);
  expect(listener.titles()).toEqual(['Ann - Far']);
  expect(origin.requests[1].headers.range).toMatch(/^bytes=\d{5,6}-$/);
  expect(origin.requests[1].headers.authorization).toBe(`Basic ${btoa('dj:secret')}`);
  expect(run.stdout + run.stderr).not.toContain('secret');
});

test.concurrent('dead URLs are skipped with their reasons, and listeners hear no gap @long', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const [missing, silent] = [await startOrigin(scope, files(folder)), await startOrigin(scope, () => {})];
  const dead = [`http://127.0.0.1:${await freePort()}/a`, `${missing.url}/b`, `${silent.url}/c`];
  const [first, last] = [
    await tone(`${folder}/1.wav`, { hertz: 400, seconds: 10 }),
    await tone(`${folder}/2.wav`, { hertz: 800, seconds: 1 }),
  ];
  const run = skywave(scope, ['stream', first, ...dead, last, '--to', server.source()]);
  const listener = await tuneIn(scope, server.url());
  expect(await run.exited).toBe(0);
  await listener.ended;
  expect(tonesHeard(await listener.audio(), [400, 800])).toEqual([400, 800]);
  for (const reason of [/Skipping a. Nothing is listening/, /Skipping b. .*HTTP 404/, /Skipping c. .*does not answer/])
    expect(run.stderr).toMatch(reason);
});

test.concurrent('a relayed station’s titles pass on; it is rejoined after a cut, and left when it dies @long', async ({
  scope,
}) => {
  const [far, folder] = [await startIcecast(scope, { burst: 65_536 }), scope.folder()];
  const songs = await Promise.all(
    ['Don’t', '日本語'].map((title, index) =>
      tone(`${folder}/${index}.wav`, { hertz: 400, seconds: 3, tags: { title } }),
    ),
  );
  const broadcaster = skywave(scope, ['stream', ...songs, '--loop', '--to', far.source()]);
  await (await tuneIn(scope, far.url())).hear(1);
  const { station, listener } = await onAir(scope, [
    far.url(),
    await tone(`${folder}/after.wav`, { hertz: 800, seconds: 30 }),
  ]);
  const skipped = [];
  station.on('skipped', (_entry, problem) => skipped.push(problem));
  await until(() => ['Don’t', '日本語'].every((title) => listener.titles().includes(title)));

  await far.kill();
  await far.start();
  // Just after its start, Icecast's status page is not yet valid JSON.
  await until(async () => (await far.status().catch(() => null))?.listeners === 1);
  await listener.hear(3);
  expect(skipped).toEqual([]);

  broadcaster.child.kill('SIGKILL');
  await until(() => listener.titles().includes('after'));
  await listener.hear(1);
  expect(skipped).toEqual(['The stream broke off and did not come back.']);
  expect(
    tonesHeard(await listener.audio(), [400, 800])
      .filter(Boolean)
      .slice(-2),
  ).toEqual([400, 800]);
});

test.concurrent.for(firstOf(1, ['ogg', 'opus']))(
  'a chained %s station, named by a playlist, passes its titles on',
  async (ending, { scope }) => {
    const folder = scope.folder();
    const link = async (title, hertz) =>
      fs.readFileSync(
        await tone(`${folder}/${title}.${ending}`, { hertz, seconds: 4, tags: { title, artist: 'Añn' } }),
      );
    const links = [await link('One', 400), await link('Two', 800)];
    const deadMirror = `http://127.0.0.1:${await freePort()}/`;
    let sendSecond = () => {};
    const origin = await startOrigin(scope, ({ url }, response) => {
      if (url === '/listen.pls') return response.end(`[playlist]\nFile1=${deadMirror}\nFile2=${origin.url}/live\n`);
      response.writeHead(200, { 'icy-name': 'Far FM' }).write(links[0]);
      sendSecond = () => response.write(links[1]);
    });
    const { station, listener } = await onAir(scope, [`${origin.url}/listen.pls`]);
    await until(() => station.positionSeconds > 0.5);
    sendSecond();
    await until(() => listener.titles().includes('Añn - Two'));
    await listener.hear(1.5);
    expect(listener.titles().slice(0, 2)).toEqual(['Añn - One', 'Añn - Two']);
    expect(
      tonesHeard(await listener.audio(), [400, 800])
        .filter(Boolean)
        .slice(0, 2),
    ).toEqual([400, 800]);
    expect(station.order.entries[0]).toMatchObject({ title: 'Far FM', durationSeconds: null });
  },
);

test.concurrent('after a skip to a slow URL, the old track plays until the new one is there @long', async ({
  scope,
}) => {
  const folder = scope.folder();
  await tone(`${folder}/b.mp3`, { hertz: 800, seconds: 30 });
  const origin = await startOrigin(scope, (request, response) =>
    setTimeout(() => files(folder)(request, response), 1000),
  );
  const entries = [{ location: await tone(`${folder}/a.flac`, { hertz: 400, seconds: 60 }) }, `${origin.url}/b.mp3`];
  const { station, listener } = await onAir(scope, entries);
  await listener.hear(1);
  expect(origin.requests).toEqual([]);
  station.transport.next();
  await until(() => listener.titles().includes('b'));
  await listener.hear(1);
  expect(tonesHeard(await listener.audio(), [400, 800])).toEqual([400, 800]);
});

test.concurrent('a web page plays through yt-dlp, and without it the message says so @long', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  await tone(`${folder}/clip.mp3`, { hertz: 600, seconds: 3 });
  fs.writeFileSync(`${folder}/page.html`, '<!doctype html><title>Late Set</title><audio src="clip.mp3"></audio>');
  const page = `${(await startOrigin(scope, files(folder))).url}/page.html`;
  // As for an app that was started from the Finder: both programs are in Homebrew's folder, and not on the path.
  fs.mkdirSync(`${folder}/brew/bin`, { recursive: true });
  for (const name of ['yt-dlp', 'ffmpeg']) fs.symlinkSync(installedCopies(name)[0], `${folder}/brew/bin/${name}`);
  const finder = { PATH: folder, HOMEBREW_PREFIX: `${folder}/brew`, no_proxy: '127.0.0.1' };
  const run = skywave(scope, ['stream', page, '--to', server.source()], finder);
  const listener = await tuneIn(scope, server.url());
  expect(await run.exited).toBe(0);
  await listener.ended;
  expect(tonesHeard(await listener.audio(), [600])).toEqual([600]);
  expect(listener.titles()).toEqual([expect.stringContaining('Late Set')]);
  expect(run.stderr).not.toContain('2018');

  const without = skywave(scope, ['stream', page], {
    PATH: folder,
    HOMEBREW_PREFIX: folder,
    FFMPEG_PATH: '/usr/bin/ffmpeg',
  });
  expect([await without.exited, without.stderr]).toEqual([1, expect.stringContaining('Install yt-dlp')]);
});
