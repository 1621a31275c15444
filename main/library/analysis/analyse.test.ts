import fs from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { ENTRY_DEFAULTS } from '../../../shared/entry';
import { loudnessOf, noise, tone } from '../../../tests/support/audio';
import { firstOf } from '../../../tests/support/cases';
import { danceTrack, drums, hiss, sine, synth } from '../../../tests/support/music';
import { test } from '../../../tests/support/test';
import { readCartChunk } from '../tags/cart-chunk';
import { inspect } from '../tags/tags';
import { analyse } from './analyse';
import { cachedAnalysis } from './analysis-cache';

const spanOf = (location) => ({ location, startSeconds: 0, endSeconds: null });
const analysed = (location) => analyse(spanOf(location));
const near = (value, within) => expect.toSatisfy((found) => Math.abs(found - value) <= within, `${value} ± ${within}`);
const ramp = (time, from, to) => Math.max(0, Math.min(1, (to - time) / (to - from)));

test.for(
  firstOf(3, [
    [
      'a cold ending between silences',
      (t) => +(t > 1 && t < 12),
      { cueIn: near(0.98, 0.03), segue: near(12, 0.03), cueOut: near(12, 0.05) },
    ],
    [
      'a last chord that rings',
      (t) => (t < 12 ? 1 : Math.exp(-(t - 12) * 8)),
      { segue: near(12.3, 0.1), cueOut: near(12.6, 0.1) },
    ],
    ['a fade', (t) => ramp(t, 12, 20), { cueIn: 0, segue: near(17, 0.5), cueOut: near(19.9, 0.1) }],
    ['a fade of half a minute', (t) => ramp(t, 6, 36), { segue: near(28, 1.5), cueOut: near(35.5, 0.5) }],
    ['a quiet outro', (t) => (t < 15 ? 1 : t < 30 ? 0.1 : 0), { segue: near(30, 0.05) }],
    ['a quiet outro that fades', (t) => (t < 15 ? 1 : 0.1 * ramp(t, 25, 31)), { segue: near(28.7, 0.7) }],
    ['a quiet intro', (t) => (t < 8 ? 0.03 : +(t < 20)), { cueIn: 0 }],
    ['a false ending', (t) => +(t < 10 || (t > 14 && t < 16)), { segue: near(16, 0.05) }],
    ['hiss after the end', (t) => (t < 15 ? 1 : 0.012), { segue: near(15, 0.1) }],
    ['silence alone', () => 0, { cueIn: 0, segue: 38, cueOut: 38 }],
  ]),
)('the points of %s', async ([, level, points], { scope }) => {
  const found = await analysed(synth(`${scope.folder()}/a.wav`, 38, (time) => 0.4 * level(time) * sine(440, time)));
  expect(found).toMatchObject({ bpm: null, shape: { ...points, grid: null } });
});

test('loudness is what ffmpeg measures, and noise has no tempo', async ({ scope }) => {
  const file = await noise(`${scope.folder()}/a.flac`, { seconds: 20 });
  expect(await analysed(file)).toMatchObject({ loudness: near(await loudnessOf(file), 0.15), bpm: null });
});

test.for(
  firstOf(1, [
    [87, 0],
    [122.5, 0.37],
    [140, 2],
    [174, 0.05],
  ]),
)('drums at %d from %d s have their grid', async ([bpm, firstBeat], { scope }) => {
  const { grid } = (await analysed(danceTrack(`${scope.folder()}/a.wav`, bpm, { firstBeat }))).shape;
  expect(grid).toMatchObject({ firstBeat: near(firstBeat, 0.005), confidence: 1 });
  expect([grid.bpm, grid.bpm * 2]).toContainEqual(near(bpm, 0.03));
});

test('house music, with its hats and bass between the kicks, has its grid on the kicks @long', async ({ scope }) => {
  const [beat, hat] = [60 / 126, hiss()];
  const house = (time) => {
    const [since, sinceOffBeat] = [time % beat, time > beat / 2 ? (time + beat / 2) % beat : 9];
    const offBeat = 0.2 * sine(82, time) * Math.exp(-sinceOffBeat * 12) + 0.06 * hat() * Math.exp(-sinceOffBeat * 50);
    return 0.5 * sine(55, since) * Math.exp(-since * 14) + offBeat;
  };
  const { grid } = (await analysed(synth(`${scope.folder()}/a.wav`, 40, house))).shape;
  expect(grid).toMatchObject({ bpm: near(126, 0.05), firstBeat: near(0, 0.007), confidence: 1 });
});

test('a drummer who drifts has a tempo, but no grid to trust', async ({ scope }) => {
  const drifting = drums((time) => time * 2 + 0.15 * Math.sin(time / 3), 120);
  const { bpm, shape } = await analysed(synth(`${scope.folder()}/a.wav`, 60, drifting));
  expect(bpm).toEqual(near(120, 4.8));
  expect(shape.grid?.confidence ?? 0).toBeLessThan(0.6);
});

test.for(['mp3', 'flac', 'ogg'])('the tags of Liquidsoap in a %s win', async (ending, { scope }) => {
  const tags = { liq_cue_in: '1.00', LIQ_CUE_OUT: '3,5', liq_cross_start_next: '2.5', liq_fade_out: '0.75' };
  const { shape } = await analysed(await tone(`${scope.folder()}/a.${ending}`, { seconds: 4, tags }));
  expect(shape).toMatchObject({ cueIn: 1, segue: 2.5, cueOut: 3.5, fadeOutSeconds: 0.75, isMarked: true });
});

test.for([
  { liq_cue_in: '9', liq_cue_out: 'NaN' },
  { liq_cue_in: '-1', liq_cross_start_next: '99', liq_fade_out: '1e9' },
  { liq_cue_out: '0', liq_cross_start_next: '0' },
])('marks such as %j are passed over', async (tags, { scope }) => {
  const { shape } = await analysed(await tone(`${scope.folder()}/a.flac`, { seconds: 4, tags }));
  expect(shape).toMatchObject({ cueIn: 0, segue: 4, cueOut: 4, fadeOutSeconds: 0 });
});

function cartChunk(title, timers) {
  const chunk = Buffer.alloc(8 + 2048);
  chunk.write('cart');
  chunk.writeUInt32LE(2048, 4);
  chunk.write(title, 12, 'latin1');
  chunk.write('Voice', 76);
  Object.entries(timers).forEach(([name, samples], index) => {
    chunk.write(name, 692 + 8 * index);
    chunk.writeUInt32LE(samples, 696 + 8 * index);
  });
  return chunk;
}

test.for(['before', 'after'])('a cart chunk %s the audio gives its names and points', async (place, { scope }) => {
  const file = await tone(`${scope.folder()}/C0042.WAV`, { seconds: 4, rate: 22050, args: ['-fflags', '+bitexact'] });
  const chunk = cartChunk('Café ID', { AUDs: 22050, INTe: 33075, SEC1: 55125, 'EOD ': 66150, SEGe: 0xffffffff });
  const wav = fs.readFileSync(file);
  const at = place === 'before' ? 36 : wav.length;
  const whole = Buffer.concat([wav.subarray(0, at), chunk, wav.subarray(at)]);
  whole.writeUInt32LE(whole.length - 8, 4);
  fs.writeFileSync(file, whole);
  expect((await analysed(file)).shape).toMatchObject({ cueIn: 1, introEnd: 1.5, segue: 2.5, cueOut: 3 });
  expect(await inspect({ ...ENTRY_DEFAULTS, id: 1, location: file })).toMatchObject({
    title: 'Café ID',
    artist: 'Voice',
  });
});

test('no run of bytes upsets the reader of cart chunks', async ({ scope }) => {
  const file = `${scope.folder()}/a.wav`;
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 30 }),
    fc.constantFrom('cart', 'fmt ', '\x04\0\0\0').map(Buffer.from),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece), async (pieces) => {
      fs.writeFileSync(file, Buffer.concat([Buffer.from('RIFF\0\0\0\0WAVE'), ...pieces]));
      return [...((await readCartChunk(file))?.timers.values() ?? [])].every(Number.isFinite);
    }),
  );
});

test('an analysis is kept until its file changes, and a damaged one is made again', async ({ scope }) => {
  const [file, folder] = [await tone(`${scope.folder()}/a.wav`), scope.folder()];
  const seconds = async () => (await cachedAnalysis({ span: spanOf(file), folder })).seconds;
  expect(await seconds()).toBe(2);
  const kept = `${folder}/${fs.readdirSync(folder)[0]}`;
  fs.writeFileSync(kept, fs.readFileSync(kept, 'utf8').replace('"seconds":2', '"seconds":7'));
  expect(await seconds()).toBe(7);
  fs.truncateSync(kept, 20);
  expect(await seconds()).toBe(2);
  await tone(file, { seconds: 3 });
  expect(await seconds()).toBe(3);
});
