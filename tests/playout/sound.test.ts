import { expect } from 'vitest';
import { soundOf } from '../../main/cli/stream-options';
import { analyseAhead } from '../../main/studio/analyse-ahead';
import {
  between,
  component,
  decibels,
  envelope,
  loudnessOf,
  noise,
  passages,
  peakOf,
  RATE,
  sounding,
  steepestStep,
  tone,
} from '../support/audio';
import { skywave } from '../support/cli';
import { drivenShow } from '../support/driven';
import { tuneIn } from '../support/listener';
import { until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { test } from '../support/test';
import { files, startOrigin } from '../support/web';

/** A whole show, with the sound that these flags of `skywave stream` ask for. */
async function heardFrom(scope, inputs, flags, encoding = {}) {
  const show = await drivenShow(scope, inputs, { sound: soundOf({ crossfade: '0', ...flags }), encoding });
  await show.heard();
  return show.listener;
}

test('the sound flags of the command reach a listener of a real server @long', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  await tone(`${folder}/a.flac`, { hertz: 400, seconds: 5, level: '0.03*gt(t,2)' });
  await tone(`${folder}/b.flac`, { hertz: 1000, seconds: 2, level: 0.8 });
  const flags = ['--crossfade', '1', '--target', '-20', '--trim-silence', '--to', server.source()];
  const run = skywave(scope, ['stream', folder, ...flags], { SKYWAVE_HOME: scope.folder() });
  const listener = await tuneIn(scope, server.url());
  expect(await run.exited).toBe(0);
  await listener.ended;
  expect(sounding(await listener.audio(), 0.02).length / RATE).toBeCloseTo(4, 0);
  expect(Math.abs((await loudnessOf(listener.bytes())) + 20)).toBeLessThan(1);
});

test('--crossfade overlaps tracks at equal power, and the title changes in the middle', async ({ scope }) => {
  const folder = scope.folder();
  await tone(`${folder}/1 A.flac`, { hertz: 400, seconds: 8, level: 0.4, tags: { title: 'A' } });
  await tone(`${folder}/2 B.mp3`, { hertz: 1000, seconds: 8, level: 0.4, rate: 48000, tags: { title: 'B' } });
  const listener = await heardFrom(scope, [folder], { crossfade: '4' });
  const audio = sounding(await listener.audio());
  expect(Math.abs(audio.length / RATE - 12)).toBeLessThan(0.06);
  const [a, b] = [envelope(audio, 400), envelope(audio, 1000)];
  for (let step = 10; step < 230; step++)
    expect(Math.abs(decibels(Math.hypot(a[step], b[step]) / a[10]))).toBeLessThan(0.6);
  expect(Math.abs(b.findIndex((level, step) => level > a[step]) / 20 - 6)).toBeLessThan(0.15);
  // The stream has a place for a title once a second.
  const changedAt = listener.timedTitles().find(({ title }) => title === 'B').atByte / 16_000;
  expect(changedAt).toBeGreaterThan(5.5);
  expect(changedAt).toBeLessThan(7.5);
});

test('--normalize brings loud, quiet, tagged and remote tracks within 1 LU of the target @long', async ({ scope }) => {
  const folder = scope.folder();
  const plain = await loudnessOf(await noise(`${folder}/remote.wav`, { seconds: 3, level: 0.1 }));
  const tag = ['-metadata', `REPLAYGAIN_TRACK_GAIN=${-18 - plain} dB`];
  const inputs = [
    await noise(`${folder}/loud.mp3`, { seconds: 3, level: 1, filter: 'volume=1.2' }),
    await noise(`${folder}/quiet.flac`, { seconds: 3, level: 0.05 }),
    await noise(`${folder}/tagged.flac`, { seconds: 3, level: 0.1, args: tag }),
    `${(await startOrigin(scope, files(folder))).url}/remote.wav`,
  ];
  const listener = await heardFrom(scope, inputs, { normalize: true });
  for (const start of [0, 3, 6, 9]) {
    expect(Math.abs((await loudnessOf(listener.bytes(), start + 0.2, start + 2.9)) + 16)).toBeLessThan(1);
  }
});

test('a long track with a quiet opening has its final gain from the first second @long', async ({ scope }) => {
  const file = await tone(`${scope.folder()}/a.flac`, { hertz: 1000, seconds: 40, level: 'if(lt(t,20),0.01,0.05)' });
  const show = await drivenShow(scope, [file], {
    sound: { normalize: true },
    async prepare(station) {
      analyseAhead(station).lookSoon();
      await until(() => station.loudness.loudnessOf(file));
    },
  });
  await show.play(4);
  const levels = envelope(between(await show.stop(), 0.3, 3.5), 1000);
  const wanted = decibels(0.01) - 16 - (await loudnessOf(file));
  for (const level of levels) expect(Math.abs(decibels(level) - wanted)).toBeLessThan(0.7);
});

test('peaks that levelling would push over full scale reach the listener under −1 dBFS', async ({ scope }) => {
  const level = 'if(lt(mod(t,1),0.02),0.9,0.08)';
  const file = await tone(`${scope.folder()}/a.wav`, { seconds: 4, level });
  const listener = await heardFrom(scope, [file], { target: '-10' });
  const peak = decibels(peakOf(await listener.audio()));
  expect(peak).toBeLessThan(-1);
  expect(peak).toBeGreaterThan(-2.5);
});

test('a crossfade of two loud tracks does not clip', async ({ scope }) => {
  const loud = (hertz) => tone(`${scope.folder()}/a.flac`, { hertz, level: 0.9 });
  const listener = await heardFrom(
    scope,
    [await loud(100), await loud(370)],
    { crossfade: '1' },
    { format: 'flac', bitrate: 0 },
  );
  const audio = await listener.audio();
  expect(peakOf(between(audio, 0, 0.9))).toBeCloseTo(0.9, 3);
  // A peak may touch full scale; a clipped one stays there.
  expect(audio.filter((sample, at) => Math.abs(sample) > 0.9999 && sample === audio[at + 2]).length).toBe(0);
});

test('--trim-silence drops silence at the ends of tracks and keeps a pause inside one', async ({ scope }) => {
  const folder = scope.folder();
  await tone(`${folder}/a.flac`, { hertz: 400, seconds: 25, level: '0.5*(between(t,2,3)+between(t,4,5))' });
  await tone(`${folder}/b.mp3`, { hertz: 800, seconds: 9, level: '0.5*between(t,4,5)' });
  const heard = passages(await (await heardFrom(scope, [folder], { trimSilence: true })).audio(), [400, 800]);
  const lasting = heard.filter(({ seconds }) => seconds > 0.11).slice(0, 4);
  expect(lasting.map(({ hertz, from }) => [hertz, Math.round(from)])).toEqual([
    [400, 0],
    [0, 1],
    [400, 2],
    [800, 3],
  ]);
});

test('cue points cut a track without a click, and a cue sheet’s tracks are not crossfaded', async ({ scope }) => {
  const folder = scope.folder();
  const cued = await tone(`${folder}/a.flac`, { hertz: 'if(between(t,9.9,12.1),200,900)', seconds: 30 });
  const location = await tone(`${folder}/b.flac`, { hertz: 400, seconds: 4 });
  const entries = [
    { location: cued, cueIn: 10.001, cueOut: 12.001 },
    { location, endSeconds: 2 },
    { location, startSeconds: 2 },
  ];
  const show = await drivenShow(scope, entries, { sound: { crossfadeSeconds: 0.5 } });
  const audio = sounding(await show.heard());
  expect(passages(audio, [200, 400, 900]).map(({ hertz }) => hertz)).toEqual([200, 400]);
  expect(Math.abs(audio.length / RATE - 5.5)).toBeLessThan(0.06);
  expect(steepestStep(between(audio, 0.2, 5.3))).toBeLessThan(0.05);
});

test('a seek during a crossfade gives the next track its opening back', async ({ scope }) => {
  const folder = scope.folder();
  const entries = [
    await tone(`${folder}/a.flac`, { hertz: 400, seconds: 8 }),
    await tone(`${folder}/b.flac`, { hertz: 'if(lt(t,0.6),800,1200)', seconds: 30 }),
  ];
  const { station, play, stop } = await drivenShow(scope, entries, { sound: { crossfadeSeconds: 4 } });
  await play(4.9);
  station.transport.seek(0);
  await play(1);
  station.transport.next();
  await play(1.5);
  expect(
    passages(sounding(await stop()), [400, 800, 1200])
      .map(({ hertz }) => hertz)
      .slice(-3),
  ).toEqual([400, 800, 1200]);
});

test('a cart plays over ducked music, by hand and every second track; the faders are heard', async ({ scope }) => {
  const folder = scope.folder();
  const [music, jingle] = [
    await tone(`${folder}/a.flac`, { hertz: 400, seconds: 60, level: 0.3 }),
    await tone(`${folder}/j.wav`, { hertz: 1000, seconds: 3, level: 0.3 }),
  ];
  const { station, play, stop } = await drivenShow(scope, [music, music, music], {
    sound: { cartEveryTracks: 2 },
    prepare: (station) => station.console.carts.assign([null, jingle, `${folder}/gone.wav`]),
  });
  const { console: desk, transport } = station;
  expect(() => desk.carts.press(2, station.sound)).toThrow('Cart 3: The file is missing');
  const press = () => desk.carts.press(1, station.sound);
  const steps = [
    [() => {}, [0, -40]],
    [press, [-6, 0]],
    [press, [0, -40]],
    [() => transport.next(), [0, -40]],
    [() => transport.next(), [-6, 0]],
    [() => desk.setFaders({ musicDb: -10, masterDb: -5 }), [-21, -5]],
    [press, [-15, -40]],
  ];
  for (const [step] of steps) {
    step();
    await play(1.4);
  }
  const audio = await stop();
  const levelsIn = (_, step) => {
    const moment = between(audio, step * 1.4 + 1.2, step * 1.4 + 1.3);
    return [400, 1000].map((hertz) => Math.round(Math.max(-40, decibels(component(moment, hertz).level / 0.285))) + 0);
  };
  expect(steps.map(levelsIn)).toEqual(steps.map(([, levels]) => levels));
  expect(steepestStep(audio.subarray(8000))).toBeLessThan(0.09);
});

test.for([
  ['--crossfade', '13'],
  ['--crossfade', 'x'],
  ['--target', '0'],
])('%s %s is wrong usage', async (flag, { scope }) => {
  const run = skywave(scope, ['stream', 'a.mp3', ...flag]);
  expect(await run.exited).toBe(2);
  expect(run.stderr).toMatch(/is from -?\d+ to/);
});
