import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect } from 'vitest';
import { soundOf } from '../../main/cli/stream-options';
import { decodeAudio, decodeStereo, passages, RATE, tone } from '../support/audio';
import { firstOf } from '../support/cases';
import { skywave } from '../support/cli';
import { drivenShow } from '../support/driven';
import { danceTrack, sine, synth } from '../support/music';
import { childrenOf, isRunning, until } from '../support/scope';
import { test } from '../support/test';
import { startOrigin } from '../support/web';

async function command(scope, args) {
  const run = skywave(scope, args, { SKYWAVE_HOME: scope.folder() });
  return Object.assign(run, { status: await run.exited });
}

async function album(scope) {
  const folder = scope.folder();
  await tone(`${folder}/music/1.flac`, { hertz: 400, seconds: 3, tags: { artist: 'Añn', title: 'a=b;#c\\ "d"' } });
  await tone(`${folder}/music/2.mp3`, { hertz: 800, tags: { artist: 'Bo', title: '二' } });
  return { folder, music: `${folder}/music` };
}

test.concurrent.for(firstOf(1, ['mp3', 'opus', 'wav', 'm4a', 'ogg', 'flac']))(
  'a show as %s has its audio, chapters, cue sheet and tracklist',
  async (ending, { scope }) => {
    const { folder, music } = await album(scope);
    fs.writeFileSync(`${music}/3.mp3`, 'not audio');
    const file = `${folder}/-the show.${ending}`;
    const run = await command(scope, ['render', music, '-o', file]);
    const titles = ['Añn - a=b;#c\\ "d"', 'Bo - 二'];
    expect([run.status, run.lines()]).toEqual([0, [`0:00 ${titles[0]}`, `0:03 ${titles[1]}`]]);
    expect(run.stderr).toContain('Skipping 3.mp3');
    expect(passages(await decodeAudio(file), [400, 800])).toMatchObject([
      { hertz: 400, seconds: expect.closeTo(3, 1) },
      { hertz: 800, seconds: expect.closeTo(2, 0.9) },
    ]);
    const { chapters } = JSON.parse(execFileSync('ffprobe', ['-v', 'error', '-show_chapters', '-of', 'json', file]));
    const found = chapters.map(({ start_time, tags }) => [Number(start_time), tags.title]);
    expect(found).toEqual(
      ending === 'wav'
        ? []
        : [
            [0, titles[0]],
            [3, titles[1]],
          ],
    );
    const sheet = JSON.parse((await command(scope, ['list', '--json', `${folder}/-the show.cue`])).stdout);
    expect(sheet).toMatchObject([{ location: file, artist: 'Añn', durationSeconds: 3 }, { title: '二' }]);
    expect(fs.readdirSync(folder)).toHaveLength(3);
  },
);

test('a broadcast and a render of the same list agree @long', async ({ scope }) => {
  const folder = scope.folder();
  const list = [
    synth(`${folder}/1.wav`, 12, (time) => 0.1 * Math.min(1, (12 - time) / 6) * sine(400, time)),
    danceTrack(`${folder}/2.wav`, 124, { seconds: 25, firstBeat: 0.3 }),
    danceTrack(`${folder}/3.wav`, 128, { seconds: 25 }),
  ];
  const flags = ['--segue', 'beat', '--process', 'radio', '--normalize'];
  const run = await command(scope, ['render', ...list, ...flags, '-o', `${folder}/show.flac`, '--json']);
  expect(JSON.parse(run.stdout).seconds).toBeLessThan(54);
  const sound = soundOf({ crossfade: '0', segue: 'beat', process: 'radio', normalize: true });
  const show = await drivenShow(scope, list, { sound, encoding: { format: 'flac', bitrate: 0 } });
  await show.heard();
  fs.writeFileSync(`${folder}/heard.oga`, show.listener.bytes());
  const [made, heard] = await Promise.all(['show.flac', 'heard.oga'].map((name) => decodeStereo(`${folder}/${name}`)));
  const lag = heard.findIndex(Boolean) - made.findIndex(Boolean);
  const worst = made.reduce((most, sample, index) => Math.max(most, Math.abs(sample - heard[index + lag])), 0);
  expect(worst).toBeLessThan(0.001);
});

test.concurrent('without sound options, a render is its files, sample for sample', async ({ scope }) => {
  const folder = scope.folder();
  const list = [await tone(`${folder}/a.wav`, { seconds: 1.234 }), await tone(`${folder}/b.wav`, { seconds: 0.07 })];
  await command(scope, ['render', ...list, '-o', `${folder}/out/../show.wav`]);
  const [made, ...parts] = await Promise.all([`${folder}/show.wav`, ...list].map(decodeStereo));
  expect(Buffer.from(made.buffer).equals(Buffer.concat(parts.map(({ buffer }) => Buffer.from(buffer))))).toBe(true);
});

test.concurrent('a cancel leaves the old file, no partial one and no process @long', async ({ scope }) => {
  const { folder, music } = await album(scope);
  fs.writeFileSync(`${folder}/show.mp3`, 'old');
  const run = skywave(scope, ['render', ...Array(2000).fill(`${music}/1.flac`), '-o', `${folder}/show.mp3`]);
  await until(() => fs.readdirSync(folder, { recursive: true }).some((name) => name.endsWith('bare')));
  const children = childrenOf(run.child.pid);
  run.child.kill('SIGINT');
  expect([await run.exited, run.stderr]).toEqual([1, 'Cancelled. Nothing was written.\n']);
  expect([fs.readdirSync(folder), fs.readFileSync(`${folder}/show.mp3`, 'utf8')]).toEqual([
    ['music', 'show.mp3'],
    'old',
  ]);
  await until(() => !children.some(({ pid }) => isRunning(pid)));
});

test.concurrent('a live stream is refused by name', async ({ scope }) => {
  const { folder, music } = await album(scope);
  const audio = fs.readFileSync(`${music}/2.mp3`);
  const { url } = await startOrigin(scope, (_, response) =>
    response.writeHead(200, { 'icy-name': 'Far FM' }).write(audio),
  );
  const run = await command(scope, ['render', music, url.replace('//', '//me:secret@'), '-o', `${folder}/show.mp3`]);
  expect([run.status, fs.readdirSync(folder)]).toEqual([1, ['music']]);
  expect(run.stderr).toMatch(/“Far FM” \(http:..127.0.0.1:\d+.?\) is a live stream/);
});

test.concurrent.for(
  firstOf(2, [
    [['-o', 'show.txt'], 2, 'must end in one of .mp3'],
    [['-o', 'show.mp3', '--segue', 'smooth'], 2, 'The segue is one of'],
    [['-o', 'show.mp3', '--process', 'loud'], 2, 'The processing is one of'],
    [['-o', 'nowhere/show.mp3'], 1, 'its folder does not exist'],
    [['-o', 'music/2.mp3'], 1, '2.mp3 is part of the show'],
  ]),
)('render %j fails with %d', async ([args, status, message], { scope }) => {
  const { folder, music } = await album(scope);
  const run = await command(scope, ['render', music, ...args.with(1, `${folder}/${args[1]}`)]);
  expect([run.status, run.stderr]).toEqual([status, expect.stringContaining(message)]);
  expect((await decodeAudio(`${music}/2.mp3`)).length).toBe(2 * RATE);
});

test.concurrent('analyse prints what it finds, and null for what it cannot', async ({ scope }) => {
  const folder = scope.folder();
  const files = [danceTrack(`${folder}/a.wav`, 128, { seconds: 20, firstBeat: 1 }), `${folder}/gone.mp3`];
  const run = await command(scope, ['analyse', ...files, '--json']);
  const unknown = { loudness: null, cueIn: null, segue: null, cueOut: null, bpm: null, firstBeat: null };
  expect(JSON.parse(run.stdout)).toMatchObject([
    { location: files[0], cueIn: 0.98, bpm: expect.closeTo(128, 1), firstBeat: expect.closeTo(1, 2), ending: 'cold' },
    { location: files[1], ...unknown, problem: 'The file is missing.' },
  ]);
});
