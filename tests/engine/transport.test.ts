import { expect } from 'vitest';
import { passages, steepestStep, tone, tonesHeard } from '../support/audio';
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
  station.library.insert(1, [{ location: late }]);
  await play(2);
  expect(tonesHeard(await stop(), [400, 800])).toEqual([400, 0, 800]);
});
