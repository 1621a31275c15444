import fs from 'node:fs';
import { expect } from 'vitest';
import { tone } from '../support/audio';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { startIcecast } from '../support/servers';
import { test } from '../support/test';

test.for([
  [['stream'], /missing required argument/],
  [['stream', 'a', '--bitrate', '7'], /bitrate .* is one of/],
  [['stream', 'a', '--format', 'wav'], /format is one of/],
  [['stream', 'a', '--to', 'icecast://127.0.0.1/live'], /needs a password/],
  [['stream', 'a', '--to', 'icecast://u:secret@127.0.0.1'], /Enter the mount/],
  [['stream', 'a', '--to', 'gopher://u:secret@127.0.0.1/m'], /looks like icecast:/],
  [['stream', 'a', '--too=icecast://u:secret@127.0.0.1/m'], /unknown option/],
])('%j is wrong usage', async ([args, message], { scope }) => {
  const run = skywave(scope, args);
  expect(await run.exited).toBe(2);
  expect(run.stderr).toMatch(message);
  expect(run.stdout + run.stderr).not.toContain('secret');
});

test('a wrong password ends the command, and is never printed', async ({ scope }) => {
  const server = await startIcecast(scope);
  const track = await tone(`${scope.folder()}/a.wav`);
  const run = skywave(scope, ['stream', track, '--loop', '--json', '--to', server.source('/live', 'secret')]);
  expect(await run.exited).toBe(1);
  expect(run.events('destination')[0]).toMatchObject({ state: 'refused', failure: 'password' });
  expect(run.stdout + run.stderr).not.toContain('secret');
});

test('takes the password from the environment and the bitrate from each address', async ({ scope }) => {
  const server = await startIcecast(scope);
  const to = ['/hi', '/lo?bitrate=64'].flatMap((mount) => ['--to', `icecast://127.0.0.1:${server.port}${mount}`]);
  const track = await tone(`${scope.folder()}/a.wav`);
  skywave(scope, ['stream', track, '--bitrate', '192', ...to], { SKYWAVE_PASSWORD: server.password });
  const listeners = await Promise.all(['/hi', '/lo'].map((mount) => tuneIn(scope, server.url(mount))));
  for (const [index, listener] of listeners.entries()) {
    await listener.ended;
    const kbps = (listener.bytes().length * 8 * 44.1) / (await listener.audio()).length;
    expect(kbps / [192, 64][index]).toBeCloseTo(1, 1);
  }
});

test('list gives tags, lengths and problems', async ({ scope }) => {
  const folder = scope.folder();
  const tagged = await tone(`${folder}/a.flac`, { tags: { title: 'Ночь', artist: 'Кино' } });
  const run = skywave(scope, ['list', tagged, `${folder}/gone.mp3`, '--json']);
  expect(await run.exited).toBe(0);
  expect(JSON.parse(run.stdout)).toEqual([
    { location: tagged, title: 'Ночь', artist: 'Кино', durationSeconds: 2 },
    {
      location: `${folder}/gone.mp3`,
      title: 'gone',
      artist: null,
      durationSeconds: null,
      problem: 'The file is missing.',
    },
  ]);
});

test('an FFMPEG_PATH that does not work is named', async ({ scope }) => {
  const run = skywave(scope, ['stream', await tone(`${scope.folder()}/a.wav`)], { FFMPEG_PATH: '/no/ffmpeg' });
  expect(await run.exited).toBe(1);
  expect(run.stderr).toContain('FFMPEG_PATH names /no/ffmpeg');
});

test('the launcher of an installed app knows every subcommand', async ({ scope }) => {
  const run = skywave(scope, ['--help']);
  await run.exited;
  const names = run.stdout.split('Commands:')[1].match(/(?<=^ {2})\w+/gm);
  const known = /^(.*)\| -h /m.exec(fs.readFileSync('build/package/skywave', 'utf8'))[1].match(/\w+/g);
  expect(known.sort()).toEqual(names.sort());
});
