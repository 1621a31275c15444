import fs from 'node:fs';
import { expect } from 'vitest';
import { loudnessOf, noise, tone } from '../../../tests/support/audio';
import { until } from '../../../tests/support/scope';
import { test } from '../../../tests/support/test';
import { LoudnessCache } from '../../storage/loudness-cache';
import { LoudnessFinder } from './loudness-finder';

async function found(file, store = undefined) {
  const finder = new LoudnessFinder(store);
  finder.want([file]);
  await until(() => finder.loudnessOf(file) !== undefined);
  return finder.loudnessOf(file);
}

test.for([
  ['mp3', 'REPLAYGAIN_TRACK_GAIN', '-6.50 dB', -11.5],
  ['mp3', 'replaygain_track_gain', '+2.00 dB', -20],
  ['flac', 'REPLAYGAIN_TRACK_GAIN', '-6,5 dB', -11.5],
  ['ogg', 'replaygain_track_gain', '3', -21],
  ['wv', 'REPLAYGAIN_TRACK_GAIN', '0.00 dB', -18],
  ['opus', 'R128_TRACK_GAIN', '-1280', -18],
])('a %s with %s=%s is at %d LUFS', async ([ending, name, value, lufs], { scope }) => {
  expect(await found(await tone(`${scope.folder()}/a.${ending}`, { tags: { [name]: value } }))).toBe(lufs);
});

test.for(['loud', '+900 dB'])('a gain tag of “%s” is passed over for an analysis', async (value, { scope }) => {
  const file = await tone(`${scope.folder()}/a.flac`, { tags: { REPLAYGAIN_TRACK_GAIN: value } });
  expect(await found(file)).toBe(await loudnessOf(file));
});

test('a mono file is measured as it is played, on both sides', async ({ scope }) => {
  const folder = scope.folder();
  const stereo = await loudnessOf(await tone(`${folder}/a.flac`));
  expect(await found(await tone(`${folder}/b.flac`, { channels: 1 }))).toBeCloseTo(stereo, 0);
});

test('silent, damaged and missing files have no loudness', async ({ scope }) => {
  const folder = scope.folder();
  fs.writeFileSync(`${folder}/b.mp3`, 'text');
  const files = [await tone(`${folder}/a.wav`, { level: 0 }), `${folder}/b.mp3`, `${folder}/c.mp3`];
  expect(await Promise.all(files.map((file) => found(file)))).toEqual([null, null, null]);
});

test('an analysis is kept between runs, until the file changes', async ({ scope }) => {
  const folder = scope.folder();
  const [file, stored] = [await noise(`${folder}/a.wav`), `${folder}/loudness.json`];
  const first = await LoudnessCache.load(stored);
  const lufs = await found(file, first);
  await first.flush();
  fs.writeFileSync(stored, fs.readFileSync(stored, 'utf8').replace(`,${lufs}]`, ',-1]'));
  const second = await LoudnessCache.load(stored);
  expect(await found(file, second)).toBe(-1);
  await noise(file, { level: 0.15 });
  expect(await found(file, second)).toBeCloseTo(lufs - 6, 0);
});
