import { expect } from 'vitest';
import {
  between,
  component,
  envelope,
  passages,
  RATE,
  sounding,
  steepestStep,
  tone,
  tonesHeard,
} from '../support/audio';
import { drivenShow } from '../support/driven';
import { tuneIn } from '../support/listener';
import { onAir } from '../support/station';
import { test } from '../support/test';

test('next, pause, play, previous and seek are heard in order, without a click', async ({ scope }) => {
  const folder = scope.folder();
  const first = await tone(`${folder}/a.flac`, { hertz: 'if(lt(t,20),200,600)', seconds: 40 });
  const { station, play, stop } = await drivenShow(scope, [
    first,
    await tone(`${folder}/b.mp3`, { hertz: 400, seconds: 30 }),
  ]);
  const { transport } = station;
  const steps = [
    () => transport.next(),
    () => transport.setPaused(true),
    () => transport.setPaused(false),
    () => transport.previous(),
    () => transport.seek(25),
  ];
  for (const step of steps) {
    await play(0.9);
    step();
  }
  await play(0.9);
  const audio = await stop();
  const heard = passages(audio, [200, 400, 600]).filter(({ seconds }) => seconds > 0.55);
  expect(heard.map(({ hertz }) => hertz).slice(0, 6)).toEqual([200, 400, 0, 400, 200, 600]);
  // The first frames of a stream lack their bit reservoir.
  expect(steepestStep(audio.subarray(8000))).toBeLessThan(0.07);
});

test('the preview server carries the very bytes that the server gets', async ({ scope }) => {
  const { station, listener } = await onAir(scope, [
    await tone(`${scope.folder()}/a.wav`, { hertz: '300+40*t', seconds: 20 }),
  ]);
  const preview = await tuneIn(scope, `${station.preview.base}live`, {});
  await preview.hear(2);
  const passage = preview.bytes().subarray(8000, 30_000);
  await expect.poll(() => listener.bytes().includes(passage)).toBe(true);
});

test('carries on when the list runs out, and plays what is added', async ({ scope }) => {
  const folder = scope.folder();
  const late = await tone(`${folder}/b.wav`, { hertz: 800, seconds: 10 });
  const first = await tone(`${folder}/a.wav`, { hertz: 400, seconds: 1 });
  const { station, play, stop } = await drivenShow(scope, [first], { endsWithList: false });
  await play(2);
  expect(station.state).toMatchObject({ phase: 'rehearsing', nowPlaying: null });
  station.playlists.insert(1, [{ location: late }]);
  await play(2);
  expect(tonesHeard(await stop(), [400, 800])).toEqual([400, 0, 800]);
});

const songs = (scope, seconds, ...tones) =>
  Promise.all(tones.map((hertz) => tone(`${scope.folder()}/${hertz}.flac`, { hertz, seconds, level: 0.3 })));

/** How long a tone takes from nine tenths of its level to nothing. */
function fadeSeconds(audio, hertz) {
  const levels = envelope(audio, hertz);
  return (
    (levels.findLastIndex((level) => level > 0.01) -
      levels.findLastIndex((level) => level > 0.9 * Math.max(...levels))) /
    20
  );
}

test('a skip and a stop fade under what follows; a cut or a pause ends the fade at once', async ({ scope }) => {
  const { station, play, heard } = await drivenShow(scope, await songs(scope, 20, 200, 400, 600, 800, 1000, 1200));
  const { transport } = station;
  const steps = [
    [2, () => transport.next(1)],
    [2, () => transport.next()],
    [2, () => transport.next(4)],
    [0.5, () => transport.next()],
    [2, () => transport.next(4)],
    [0.5, () => transport.setPaused(true)],
    [1, () => transport.setPaused(false)],
    [1, () => void station.stop('stopped', 2)],
  ];
  for (const [seconds, step] of steps) {
    await play(seconds);
    step();
  }
  const audio = await heard();
  expect([200, 400, 600, 1000, 1200].map((hertz) => fadeSeconds(audio, hertz))).toEqual(
    [0.7, 0, 0, 0, 1.4].map((seconds) => expect.toSatisfy((found) => Math.abs(found - seconds) < 0.16)),
  );
  expect(component(between(audio, 2.15, 2.25), 400).level).toBeGreaterThan(0.27);
  expect(steepestStep(audio.subarray(8000))).toBeLessThan(0.11);
});

test('a second stop cuts the fade of the first short', async ({ scope }) => {
  const { station, play, stop } = await drivenShow(scope, await songs(scope, 20, 400));
  await play(1);
  void station.stop('stopped', 6);
  await play(0.5);
  expect(sounding(await stop()).length / RATE).toBeCloseTo(1.5, 0);
});

test.for(['pauseAfter', 'stopAfter'])(
  'after a track marked %s, the DJ can talk, and Play starts the next from its top',
  async (mark, { scope }) => {
    const [first, second] = await songs(scope, 3, 400, 800);
    const { station, play, heard } = await drivenShow(scope, [{ location: first, [mark]: true }, second], {
      sound: { crossfadeSeconds: 1 },
    });
    const { microphone } = station.console;
    const input = microphone.connect();
    microphone.setOpen(true);
    for (let tenth = 0; tenth < 50; tenth++) {
      input.push(new Float32Array(RATE / 5));
      await play(0.1);
    }
    if (mark === 'pauseAfter') microphone.setOpen(false);
    await play(0.5);
    expect(station.state).toMatchObject({ phase: 'rehearsing', nowPlaying: null, hold: mark.replace('After', '') });
    station.transport.setPaused(false);
    microphone.setOpen(false);
    const found = passages(sounding(await heard()), [400, 800]);
    expect(found.map(({ hertz, seconds }) => [hertz, Math.round(seconds * 2) / 2])).toEqual([
      [400, 3],
      [0, 2.5],
      [800, 3],
    ]);
  },
);
