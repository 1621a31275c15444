import fs from 'node:fs';
import { expect } from 'vitest';
import { between, component, ffmpeg, longestQuietSeconds, RATE, sounding, tone, tonesHeard } from '../support/audio';
import { skywave } from '../support/cli';
import { drivenShow } from '../support/driven';
import { tuneIn } from '../support/listener';
import { childrenOf, isRunning, ROOT, until } from '../support/scope';
import { startHarbor, startIcecast } from '../support/servers';
import { onAir } from '../support/station';
import { test } from '../support/test';

test('files of every kind join into one unbroken tone, and the show drains to its end', async ({ scope }) => {
  const folder = scope.folder();
  const kinds = [
    ['1.wav', 44100, 2],
    ['2.flac', 48000, 1],
    ['3.mp3', 44100, 2],
    ['4.ogg', 22050, 1],
    ['5.m4a', 44100, 2],
    ['6.opus', 48000, 2],
    ['7.aiff', 96000, 2],
  ];
  // ffmpeg cuts a few milliseconds off a Vorbis file that has only one page.
  const args = ['-page_duration', '200000'];
  await Promise.all(
    kinds.map(([name, rate, channels]) => tone(`${folder}/${name}`, { hertz: 200, seconds: 1, rate, channels, args })),
  );
  const heard = sounding(await (await drivenShow(scope, [folder])).heard());
  expect(heard.length / RATE).toBeCloseTo(7, 1);
  expect(longestQuietSeconds(heard)).toBeLessThan(0.001);
  // A gap of 0.1 ms at any join would turn the 200 Hz tone by 0.02 of a cycle.
  const parts = kinds.map((_, second) => component(between(heard, second + 0.2, second + 0.8), 200));
  for (const { level, phase } of parts) {
    expect(level).toBeGreaterThan(0.44);
    expect(Math.abs(phase - parts[0].phase)).toBeLessThan(0.02);
  }
});

test.concurrent('listeners read titles in any script, and cover art stays out of the stream', async ({ scope }) => {
  const folder = scope.folder();
  const titles = ['Café', 'Don’t', '日本語', "A & B + 100% a';b", 'Кино'];
  const files = await Promise.all(
    titles.map((title, index) => tone(`${folder}/${index}.flac`, { seconds: 60, rate: 8000, tags: { title } })),
  );
  const picture = '-f lavfi -i testsrc=d=1:r=1 -map 0 -map 1 -c:v png -disposition:v attached_pic'.split(' ');
  await ffmpeg(['-i', `${folder}/0.flac`, ...picture, '-metadata', 'title=Pictured', `${folder}/9.mp3`]);
  const { station, listener } = await onAir(scope, [...files, `${folder}/9.mp3`], ({ inspector, order }) => {
    inspector.follow();
    return until(() => order.entries.every(({ inspected }) => inspected));
  });
  for (let read = 1; read <= 6; read++) {
    await until(() => listener.titles().length === read);
    if (read < 6) station.transport.next();
  }
  expect(listener.titles()).toEqual(['Café', 'Don’t', '日本語', "A & B + 100% a' ;b", 'Кино', 'Pictured']);
  expect(listener.bytes().includes('IHDR')).toBe(false);
});

test.concurrent('bad files are reported and skipped with no gap, and odd names are only names', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const first = await tone(`${folder}/-i http:$(a) 'b'.wav`, { hertz: 400, seconds: 4 });
  const last = await tone(`${folder}/100%d.wav`, { hertz: 800, seconds: 1 });
  fs.writeFileSync(`${folder}/text.mp3`, 'not audio');
  fs.writeFileSync(`${folder}/empty.mp3`, '');
  const bad = ['gone.mp3', 'text.mp3', 'empty.mp3'].map((name) => `${folder}/${name}`);
  const run = skywave(scope, ['stream', first, ...bad, last, '--to', server.source(), '--json']);
  const listener = await tuneIn(scope, server.url());
  expect(await run.exited).toBe(0);
  await listener.ended;
  expect(tonesHeard(await listener.audio(), [400, 800])).toEqual([400, 800]);
  expect(run.events('skipped').map(({ problem }) => problem)).toEqual(
    [/missing/, /damaged/, /empty/].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(run.events('track').map(({ location }) => location)).toEqual([first, last]);
  expect(run.events('end')).toMatchObject([{ reason: 'finished' }]);
});

test.concurrent('a looped list of nothing but bad files ends instead of spinning', async ({ scope }) => {
  const folder = scope.folder();
  for (const name of ['a', 'b']) fs.writeFileSync(`${folder}/${name}.mp3`, 'not audio');
  const run = skywave(scope, ['stream', folder, '--loop', '--json']);
  expect(await run.exited).toBe(1);
  expect(run.events('skipped')).toHaveLength(2);
  expect(run.stderr).toContain('nothing in the playlist can be played');
});

test.concurrent('waits for a server that is down, and returns after it restarts @long', async ({ scope }) => {
  const server = await startIcecast(scope);
  await server.kill();
  const track = await tone(`${scope.folder()}/Ann - Song.flac`, { hertz: 600, seconds: 90, rate: 8000 });
  const run = skywave(scope, ['stream', track, '--loop', '--to', server.source()]);
  await until(() => run.stderr.includes('Nothing is listening'));
  for (let round = 0; round < 2; round++) {
    await server.start();
    const listener = await tuneIn(scope, server.url());
    await until(() => listener.titles().length > 0);
    expect(tonesHeard(await listener.audio(), [600])).toEqual([600]);
    expect(listener.titles()).toEqual(['Ann - Song']);
    await server.kill();
  }
});

test.concurrent('takes a mount as soon as the other broadcaster leaves it @long', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const stream = async (hertz) =>
    skywave(scope, [
      'stream',
      await tone(`${folder}/${hertz}.flac`, { hertz, seconds: 90, rate: 8000 }),
      '--to',
      server.source(),
    ]);
  const first = await stream(400);
  await until(() => first.stderr.includes('On air'));
  const second = await stream(800);
  await until(() => second.stderr.includes('in use'));
  first.child.kill('SIGINT');
  await until(() => second.stderr.includes('On air'));
  const listener = await tuneIn(scope, server.url());
  await listener.hear(1);
  expect(tonesHeard(await listener.audio(), [400, 800])).toEqual([800]);
});

test.for([
  ['SIGINT', 0],
  ['SIGTERM', 0],
  ['SIGKILL', null],
])('no ffmpeg outlives %s', async ([signal, status], { scope }) => {
  const run = skywave(scope, ['stream', await tone(`${scope.folder()}/a.wav`, { seconds: 40 }), '--loop']);
  const listener = await tuneIn(scope, await until(() => run.lines()[0]));
  await listener.hear(0.5);
  const children = childrenOf(run.child.pid);
  expect(children.length).toBeGreaterThanOrEqual(2);
  run.child.kill(signal);
  expect(await run.exited).toBe(status);
  await expect.poll(() => children.filter(({ pid }) => isRunning(pid))).toEqual([]);
});

test.concurrent('a Liquidsoap harbor gets the audio and the title on mount /, and says when it is in use', async ({
  scope,
}) => {
  const harbor = await startHarbor(scope);
  const sound = { hertz: 600, seconds: 90, rate: 8000, tags: { title: '日本語 Café' } };
  const track = await tone(`${scope.folder()}/a.flac`, sound);
  const run = skywave(scope, ['stream', track, '--to', harbor.source]);
  await until(() => run.stderr.includes('On air'));
  const rival = skywave(scope, ['stream', track, '--to', harbor.source]);
  await until(() => rival.stderr.includes('in use'));
  await until(() => harbor.hasTitle('日本語 Café'));
  expect(tonesHeard(await harbor.audio(2), [400, 600])).toEqual([600]);
});

test.concurrent('Ctrl-C, which a terminal sends to the whole process group, disturbs no encoder or decoder', async ({
  scope,
}) => {
  const command = [`${ROOT}/dist/skywave.cjs`, 'stream', await tone(`${scope.folder()}/a.flac`, { seconds: 30 })];
  const run = scope.spawn(process.execPath, command, { detached: true });
  await until(() => run.stderr.includes('Playing'));
  process.kill(-run.child.pid, 'SIGINT');
  expect(await run.exited).toBe(0);
  expect(run.stderr).toBe('Playing a\nStopped.\n');
});
