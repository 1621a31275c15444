import { expect } from 'vitest';
import { analyse } from '../../main/library/analysis/analyse';
import { scheduleOf } from '../../renderer/playlist/schedule';
import { ENTRY_DEFAULTS } from '../../shared/entry';
import { joinOf } from '../../shared/join';
import { between, component, decibels, longestQuietSeconds, RATE, steepestStep, tone } from '../support/audio';
import { firstOf } from '../support/cases';
import { clicksIn, danceTrack, drums, sine, synth } from '../support/music';
import { rendered } from '../support/rendered';
import { test } from '../support/test';

const AUTO = { segue: 'auto' };
const BEAT = { segue: 'beat' };
const song = (scope, hertz, seconds, level = (_time) => 1) =>
  synth(`${scope.folder()}/${hertz}.wav`, seconds, (time) => 0.3 * level(time) * sine(hertz, time));
const fading = (from, to) => (time) => Math.max(0, Math.min(1, (to - time) / (to - from)));
const isSame = (one, other) => Buffer.from(one.both.buffer).equals(Buffer.from(other.both.buffer));
async function shaped(location, id) {
  const { shape, seconds } = await analyse({ ...ENTRY_DEFAULTS, location });
  return { ...ENTRY_DEFAULTS, id, location, shape, durationSeconds: seconds };
}
const levelOf = (audio, hertz, from, seconds = 0.05) => component(between(audio, from, from + seconds), hertz).level;

test('the next track starts at full level over a fade, and without its silence', async ({ scope }) => {
  const list = [song(scope, 400, 42, fading(32, 40)), song(scope, 1000, 6, (time) => +(time > 2))];
  const { left, starts, seconds } = await rendered(list, AUTO);
  expect(starts[1]).toBeCloseTo(37, 0);
  expect(levelOf(left, 1000, starts[1] - 0.05)).toBeLessThan(0.001);
  expect(levelOf(left, 1000, starts[1] + 0.03)).toBeCloseTo(0.3, 2);
  expect(levelOf(left, 400, starts[1] + 1)).toBeGreaterThan(0.04);
  expect(seconds - starts[1]).toBeCloseTo(4, 1);
  expect(steepestStep(left)).toBeLessThan(0.06);
});

test('a cold ending, a quiet outro and a jingle are each heard whole, with no gap', async ({ scope }) => {
  const list = [
    song(scope, 400, 9, (time) => +(time < 6)),
    song(scope, 1000, 1),
    song(scope, 600, 20, (time) => (time < 10 ? 1 : 0.1)),
    song(scope, 800, 2),
  ];
  const { left, starts } = await rendered(list, AUTO);
  expect(starts).toEqual([0, 6, 7, 27].map((start) => expect.closeTo(start, 1)));
  expect([
    levelOf(left, 400, 5.9),
    levelOf(left, 1000, 6.03),
    levelOf(left, 1000, 6.93),
    10 * levelOf(left, 600, 26.9),
  ]).toEqual(Array(4).fill(expect.closeTo(0.3, 2)));
  expect(longestQuietSeconds(left, 0.01)).toBeLessThan(0.03);
});

test('an album that runs on from file to file is left sample for sample', async ({ scope }) => {
  const list = [song(scope, 400, 3), song(scope, 400, 2.5)];
  expect(isSame(await rendered(list, AUTO), await rendered(list))).toBe(true);
});

test('the DJ’s points win over the file’s, and the file’s over Skywave’s', async ({ scope }) => {
  const tags = { liq_cue_in: 1, liq_cross_start_next: 2.5, liq_cue_out: 3 };
  const [marked, next] = [
    await tone(`${scope.folder()}/a.flac`, { hertz: 400, seconds: 6, tags }),
    song(scope, 1000, 3),
  ];
  const plain = await rendered([marked, next], AUTO);
  expect(plain.starts).toEqual([0, 1.5]);
  expect([levelOf(plain.left, 400, 1.9), levelOf(plain.left, 400, 2.05)]).toEqual(
    [0.5, 0].map((each) => expect.closeTo(each, 2)),
  );
  const own = { location: marked, cueIn: 0.5, segueAt: 4.5, durationSeconds: 6 };
  expect((await rendered([own, next], AUTO)).starts).toEqual([0, 4]);
  expect((await rendered([own, next], { crossfade: '3' })).starts).toEqual([0, 4]);
  expect((await rendered([marked, next])).starts).toEqual([0, 6]);
});

test.for(
  firstOf(1, [
    [124, 128, 0.4, 40, 16],
    [128, 121, 0, 40, 16],
    [87, 170, 0.2, 50, 16],
  ]),
)(
  '%d and %d are mixed in time, and the second eases back @long',
  async ([from, to, firstBeat, seconds, beats], { scope }) => {
    const folder = scope.folder();
    const list = [
      danceTrack(`${folder}/a.wav`, from, { side: 0, seconds }),
      danceTrack(`${folder}/b.wav`, to, { side: 1, seconds: seconds + 15, firstBeat }),
    ];
    const { left, right, starts } = await rendered(list, BEAT, { trimSilence: true });
    const [old, fresh] = [clicksIn(left), clicksIn(right)];
    const slips = old
      .filter((time) => time > starts[1] - 0.05)
      .map((time) => Math.min(...fresh.map((each) => Math.abs(each - time))));
    expect(slips.length).toBeGreaterThanOrEqual(beats * 0.75);
    expect(slips.length).toBeLessThanOrEqual(beats);
    expect(Math.max(...slips)).toBeLessThan(0.005);
    const gaps = fresh.slice(1).map((time, index) => time - fresh[index]);
    expect(gaps.at(-2)).toBeCloseTo(60 / to, 3);
    expect(Math.max(...gaps.slice(1).map((gap, index) => Math.abs(gap / gaps[index] - 1)))).toBeLessThan(0.006);

    const bass = (side, beat) => decibels(levelOf(side, 60, fresh[0] + (beat * 60) / from, 0.1));
    expect(bass(left, 2) - bass(right, 2)).toBeGreaterThan(20);
    expect(bass(right, beats / 2) - bass(left, beats / 2)).toBeGreaterThan(20);
  },
);

test.for(
  firstOf(1, [
    ['tempos 8% apart', (file) => danceTrack(file, 134)],
    [
      'a drummer who drifts',
      (file) =>
        synth(
          file,
          40,
          drums((time) => time * 2.07 + 0.2 * Math.sin(time / 2), 124),
        ),
    ],
    [
      'an intro with no beat',
      (file) =>
        synth(
          file,
          50,
          (
            (beat) => (time) =>
              0.1 * sine(300, time) + beat(time)
          )(drums((time) => (time - 10) * 2.07, 124)),
        ),
    ],
    ['a jingle', (file) => danceTrack(file, 124, { seconds: 7 })],
  ]),
)('with %s, the join is an ordinary segue', async ([, make], { scope }) => {
  const list = [danceTrack(`${scope.folder()}/a.wav`, 124), make(`${scope.folder()}/b.wav`)];
  const [from, to] = await Promise.all(list.map(shaped));
  expect(joinOf(from, to, { ...BEAT, crossfadeSeconds: 0 }).kind).toBe('segue');
});

test('two long tracks are mixed over 32 beats, which end with a phrase, unless the DJ has set the ending', () => {
  const grid = { bpm: 120, firstBeat: 1, confidence: 1, openingEnds: 197, closingStarts: 1, closingEnds: 197 };
  const long = {
    ...ENTRY_DEFAULTS,
    location: '/a',
    shape: { cueIn: 1, segue: 198, cueOut: 200, isMarked: false, grid },
  };
  const settings = { ...BEAT, crossfadeSeconds: 0 };
  expect(joinOf(long, long, settings)).toMatchObject({ mix: { beats: 32, startsAt: 177, swapsAt: 185, endsAt: 193 } });
  const withUpbeat = { ...long, bpm: 120, downbeat: 9.52 };
  expect(joinOf(withUpbeat, withUpbeat, settings)).toMatchObject({ mix: { startsAt: 177, endsAt: 193.5 } });
  expect([joinOf({ ...long, segueAt: 190 }, long, settings), joinOf(long, long, settings, 178)]).toMatchObject([
    { kind: 'segue', segue: 190 },
    { kind: 'segue', segue: 198 },
  ]);
});

test('the playlist’s start times are those of the joins that are played @long', async ({ scope }) => {
  const folder = scope.folder();
  const files = [
    song(scope, 400, 36, fading(28, 36)),
    ...[120, 125, 122].map((bpm) => danceTrack(`${folder}/${bpm}.wav`, bpm, { seconds: 50, firstBeat: 0.5 })),
    song(scope, 800, 5, (time) => +(time > 1)),
  ];
  const entries = await Promise.all(files.map(shaped));
  const cursor = { playlistId: 1, afterId: null, loop: false, shuffle: false, seed: 0 };
  const { offsets, end } = scheduleOf(entries, cursor, undefined, { ...BEAT, crossfadeSeconds: 3 });
  const { starts, left } = await rendered(files, BEAT);
  expect(starts[3] - starts[1]).toBeLessThan(86);
  expect([...offsets.values(), end]).toEqual([...starts, left.length / RATE].map((each) => expect.closeTo(each, 1)));
});
