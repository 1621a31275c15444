import fs from 'node:fs';
import { expect } from 'vitest';
import {
  between,
  component,
  decodeAudio,
  ffmpeg,
  longestQuietSeconds,
  RATE,
  sounding,
  steepestStep,
  tone,
  tonesHeard,
} from '../support/audio';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { decodeByReference, oggTitles } from '../support/ogg';
import { sleep, until } from '../support/scope';
import { startHarbor, startIcecast } from '../support/servers';
import { test } from '../support/test';

const TITLES = ['Café', 'Don’t 日本語', 'A & B + 100%'];
const TYPES = { mp3: 'audio/mpeg', aac: 'audio/aac', opus: 'audio/ogg', vorbis: 'audio/ogg', flac: 'audio/ogg' };

/** One unbroken tone over three files of different rates and channels. */
async function album(scope) {
  const folder = scope.folder();
  for (const [index, title] of TITLES.entries()) {
    const layout = index === 1 ? { rate: 48000, channels: 1 } : {};
    await tone(`${folder}/${index}.flac`, { hertz: 400, seconds: 3, tags: { title }, ...layout });
  }
  return folder;
}

test('every format carries one unbroken sound and every title to Icecast’s listeners', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope, { burst: 2_000_000 }), await album(scope)];
  const streams = [
    ['mp3', 'vbr=1&bitrate=192'],
    ['mp3', 'samplerate=22050&channels=1&bitrate=128'],
    ['aac', 'samplerate=48000'],
    ['opus', 'bitrate=96'],
    ['vorbis', ''],
    ['flac', ''],
    ['opus', 'bitrate=96&chain=0'],
  ];
  const targets = streams.flatMap(([format, more], index) => [
    '--to',
    `${server.source(`/${index}`)}?format=${format}&${more}`,
  ]);
  const run = skywave(scope, ['stream', folder, ...targets]);
  const listeners = await Promise.all(streams.map((_, index) => tuneIn(scope, server.url(`/${index}`))));
  expect(await run.exited).toBe(0);

  for (const [index, [format, more]] of streams.entries()) {
    const listener = listeners[index];
    await listener.ended;
    const isOgg = TYPES[format] === 'audio/ogg';
    expect(listener.headers['content-type']).toBe(TYPES[format]);
    expect(isOgg ? oggTitles(listener.bytes()) : listener.titles(), `${format} ${more}`).toEqual(
      more.includes('chain') ? [] : TITLES,
    );
    // ffmpeg 5 adds a block of its own at a Vorbis link, so there only Xiph's decoder is a fair judge.
    const decodings = [
      format !== 'vorbis' && listener.audio(),
      /opus|vorbis/.test(format) && decodeByReference(scope, format, listener.bytes()),
    ];
    for (const audio of (await Promise.all(decodings)).filter(Boolean).map((each) => sounding(each))) {
      expect(Math.abs(audio.length / RATE - 9), format).toBeLessThan(0.1);
      const middle = between(audio, 0.5, 8.5);
      expect(longestQuietSeconds(middle), format).toBeLessThan(0.001);
      expect(steepestStep(middle), format).toBeLessThan(0.05);
      // A lost or repeated sample would shift the phase, and lower this.
      expect(component(middle, 400).level, format).toBeGreaterThan(0.46);
    }
  }
});

test.concurrent.for(['opus', 'vorbis', 'flac'])(
  '%s is audio alone, and has its headers for a late listener and after a reconnect',
  async (format, { scope }) => {
    const [server, folder] = [await startIcecast(scope), scope.folder()];
    await ffmpeg([
      '-i',
      await tone(`${folder}/a.wav`, { hertz: 400, seconds: 40 }),
      '-f',
      'lavfi',
      '-i',
      'color=s=64x64:d=0.04',
      '-map',
      '0',
      '-map',
      '1',
      '-c:v',
      'png',
      '-metadata',
      'title=Art',
      `${folder}/art.mp3`,
    ]);
    skywave(scope, ['stream', `${folder}/art.mp3`, '--format', format, '--to', server.source()]);
    const local = skywave(scope, ['stream', `${folder}/art.mp3`, '--format', format]);
    await tuneIn(scope, server.url());
    await server.kill();
    await server.start();
    await sleep(2500);
    for (const url of [server.url(), await until(() => local.lines()[0])]) {
      const listener = await tuneIn(scope, url);
      await listener.hear(0.7);
      expect(oggTitles(listener.bytes())).toEqual(['Art']);
      expect(listener.bytes().includes('PNG')).toBe(false);
      expect(tonesHeard(await listener.audio(), [400])).toEqual([400]);
    }
  },
);

test.concurrent('digital silence drops no source, in any format', async ({ scope }) => {
  const server = await startIcecast(scope, { limits: '<source-timeout>2</source-timeout>' });
  const targets = Object.keys(TYPES).flatMap((format) => ['--to', `${server.source(`/${format}`)}?format=${format}`]);
  const run = skywave(scope, [
    'stream',
    await tone(`${scope.folder()}/a.flac`, { level: 0, seconds: 7 }),
    ...targets,
    '--json',
  ]);
  expect(await run.exited).toBe(0);
  expect(run.events('destination').map(({ state }) => state)).toEqual([
    ...Array(5).fill('live'),
    ...Array(5).fill('closed'),
  ]);
});

test.concurrent.for(['aac', 'opus', 'vorbis', 'flac'])(
  'a harbor decodes %s and takes its titles',
  async (format, { scope }) => {
    const [harbor, folder] = [await startHarbor(scope, '', 2), await album(scope)];
    const run = skywave(scope, ['stream', folder, '--loop', '--format', format, '--to', harbor.source, '--json']);
    // This harbor reads the tags of a FLAC stream's first link only.
    await until(
      () =>
        harbor.run.stdout.includes(TITLES[format === 'flac' ? 0 : 2]) &&
        fs.existsSync(harbor.recording) &&
        fs.statSync(harbor.recording).size > 500_000,
    );
    expect(tonesHeard(await decodeAudio(harbor.recording), [400, 800])[0]).toBe(400);
    expect(run.events('destination').map(({ state }) => state)).toEqual(['live']);
    expect(run.events('listeners')).toEqual([]);
  },
);

test.for([
  [['--format', 'wma'], 'mp3, aac, opus'],
  [['--format', 'opus', '--sample-rate', '44100'], '48000'],
  [['--format', 'vorbis', '--bitrate', '32'], 'one of 48'],
  [['--format', 'aac', '--vbr'], 'MP3 only'],
  [['--format', 'opus', '--to', 'shoutcast://x@127.0.0.1:1'], 'MP3 or AAC'],
  [['--direct', '--format', 'aac'], 'Direct mode sends MP3'],
  [['--direct', '--crossfade', '2'], 'cannot go with'],
  [['--title-template', '{year}'], '{album}'],
])('%j is wrong usage', async ([flags, words], { scope }) => {
  const run = skywave(scope, ['stream', 'a.mp3', ...flags]);
  expect(await run.exited).toBe(2);
  expect(run.stderr).toContain(words);
});
