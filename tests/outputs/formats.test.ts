import { expect } from 'vitest';
import { DEFAULT_ENCODING, nearestEncoding } from '../../shared/encoding';
import {
  between,
  component,
  ffmpeg,
  longestQuietSeconds,
  peakOf,
  RATE,
  sounding,
  steepestStep,
  tone,
  tonesHeard,
} from '../support/audio';
import { firstOf } from '../support/cases';
import { skywave } from '../support/cli';
import { drivenShow } from '../support/driven';
import { tuneIn } from '../support/listener';
import { decodeByReference, oggTitles } from '../support/ogg';
import { until } from '../support/scope';
import { startHarbors, startIcecast } from '../support/servers';
import { test } from '../support/test';
import { startOrigin } from '../support/web';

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

test.concurrent('every format carries one unbroken sound and every title to Icecast’s listeners', async ({ scope }) => {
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

test.concurrent.for(firstOf(1, ['vorbis', 'opus', 'flac']))(
  '%s is audio alone, and has its headers for a late listener and after a reconnect @long',
  async (format, { scope }) => {
    const [server, folder] = [await startIcecast(scope, { burst: 2000 }), scope.folder()];
    await ffmpeg([
      '-i',
      await tone(`${folder}/a.wav`, { hertz: 400, seconds: 90, rate: 8000 }),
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
    const run = skywave(scope, ['stream', `${folder}/art.mp3`, '--format', format, '--to', server.source(), '--json']);
    const local = skywave(scope, ['stream', `${folder}/art.mp3`, '--format', format]);
    const connections = () => run.events('destination').filter(({ state }) => state === 'live').length;
    // Icecast offers the mount before the source has read that it was accepted.
    await until(() => connections() > 0);
    await server.kill();
    await server.start();
    await until(() => connections() > 1);
    await (await tuneIn(scope, server.url())).hear(0.5);
    for (const url of [server.url(), await until(() => local.lines()[0])]) {
      const listener = await tuneIn(scope, url);
      await listener.hear(0.7);
      expect(oggTitles(listener.bytes())).toEqual(['Art']);
      expect(listener.bytes().includes('PNG')).toBe(false);
      expect(tonesHeard(await listener.audio(), [400])).toEqual([400]);
    }
  },
);

test('a player that tunes in just after a change of format gets the new one, and keeps it', async ({ scope }) => {
  const file = await tone(`${scope.folder()}/a.flac`, { hertz: 400, seconds: 60, rate: 8000 });
  const { station, play } = await drivenShow(scope, [file]);
  for (const format of ['aac', 'opus', 'vorbis', 'flac', 'mp3']) {
    await play(1);
    await station.replan({ targets: [], rehearsalEncoding: nearestEncoding({ ...DEFAULT_ENCODING, format }) });
    const player = await tuneIn(scope, `${station.preview.base}live`, {});
    await play(3);
    await until(() => player.received() > 4000 || !player.isConnected());
    expect([player.headers['content-type'], player.isConnected()], format).toEqual([TYPES[format], true]);
  }
});

test.for(['opus', 'vorbis', 'flac'])(
  'the built-in player is never given a chain link of %s @long',
  async (format, { scope }) => {
    const encoding = nearestEncoding({ ...DEFAULT_ENCODING, format });
    const { station, listener, heard } = await drivenShow(scope, [await album(scope)], { encoding });
    const live = await tuneIn(scope, `${station.preview.base}live?chain=0`, {});
    await Promise.all([heard(), live.ended]);
    expect([oggTitles(listener.bytes()), oggTitles(live.bytes())]).toEqual([TITLES, []]);
    const server = await startOrigin(scope, (_request, response) =>
      response.write(listener.bytes(), () => response.end()),
    );
    const transcoded = await tuneIn(scope, `${station.preview.base}mp3/${server.url}`, {});
    await transcoded.ended;
    for (const player of [live, transcoded]) expect(sounding(await player.audio()).length / RATE).toBeCloseTo(9, 0);
  },
);

// A server drops a source from which nothing has come for some seconds. `npm run faults` has one do the judging.
test.for(firstOf(2, Object.keys(TYPES)))(
  'a minute of digital silence in %s never leaves a second without bytes @long',
  async (format, { scope }) => {
    const file = await tone(`${scope.folder()}/a.flac`, { level: 0, seconds: 70, rate: 8000 });
    const encoding = nearestEncoding({ ...DEFAULT_ENCODING, format });
    const { listener, play } = await drivenShow(scope, [file], { encoding });
    await play(1);
    for (let second = 0; second < 60; second++) {
      const before = listener.received();
      await play(1);
      await until(() => listener.received() > before, 30_000, 2);
    }
    expect(peakOf(await listener.audio())).toBe(0);
  },
);

test.concurrent('a harbor decodes AAC, Opus, Vorbis and FLAC, and takes their titles @long', async ({ scope }) => {
  const formats = ['aac', 'opus', 'vorbis', 'flac'];
  const [harbors, folder] = [await startHarbors(scope, formats.length), await album(scope)];
  const targets = formats.flatMap((format, index) => ['--to', `${harbors[index].source}?format=${format}`]);
  const run = skywave(scope, ['stream', folder, '--loop', ...targets, '--json']);
  for (const [index, format] of formats.entries()) {
    // This harbor reads the tags of a FLAC stream's first link only.
    await until(() => harbors[index].hasTitle(TITLES[format === 'flac' ? 0 : 1]));
    expect(tonesHeard(await harbors[index].audio(2), [400, 800])[0], format).toBe(400);
  }
  expect(run.events('destination').map(({ state }) => state)).toEqual(formats.map(() => 'live'));
  expect(run.events('listeners')).toEqual([]);
});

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
