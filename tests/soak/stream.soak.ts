import fs from 'node:fs';
import { expect } from '@playwright/test';
import { test } from '../support/app';
import { tone } from '../support/audio';
import { skywave } from '../support/cli';
import { memoryOf } from '../support/figures';
import { startRelay } from '../support/relay';
import { childrenOf, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { faultsFor, listenForever, MINUTES, SEED, seeded, soak } from './soaking';

test(`${MINUTES} minutes of faults, seed ${SEED}`, async ({ scope }) => {
  test.setTimeout((MINUTES + 3) * 60_000);
  const [random, music, shows] = [seeded(SEED), scope.folder(), scope.folder()];
  const server = await startIcecast(scope, { burst: 65_535 });
  const relay = await startRelay(scope, server.port);
  const files = [];
  for (let index = 0; index < 40; index++) {
    const kind = ['mp3', 'flac', 'ogg', 'm4a', 'opus'][index % 5];
    // One in twenty is long enough to keep a decoder running, for the faults to hit.
    const sound = {
      hertz: 200 + index * 37,
      seconds: index % 20 === 0 ? 40 : 3 + random() * 3,
      level: 0.1 + random() * 0.6,
    };
    files.push(await tone(`${music}/${index}.${kind}`, { ...sound, rate: index % 2 ? 48000 : 44100 }));
  }
  const flags = ['--loop', '--shuffle', '--crossfade', '1', '--normalize', '--air-check', '--record', shows, '--json'];
  const run = skywave(scope, ['stream', music, '--to', relay.source(), ...flags], { SKYWAVE_HOME: scope.folder() });
  const heard = listenForever(scope, server.url());
  const { file: recording } = await until(() => run.events('recording')[0]);
  const startedAt = performance.now();
  const { pid } = run.child;
  const { faults, briefly } = faultsFor(pid, relay, random);
  faults['file gone'] = (gone = files[Math.floor(random() * files.length)]) =>
    briefly(
      () => fs.renameSync(gone, `${gone}.away`),
      () => fs.renameSync(`${gone}.away`, gone),
    )();

  const { counts, trends, growth } = await soak(faults, random, async () => {
    relay.deliveries.length = 0;
    // The recording grows by a block at a time, so it is read just as one lands.
    const sizeBefore = fs.statSync(recording).size;
    await until(() => fs.statSync(recording).size > sizeBefore);
    return {
      'drift, ms': fs.statSync(recording).size / 16 - (performance.now() - startedAt),
      'memory, MB': memoryOf(pid),
      'open files': fs.readdirSync(`/proc/${pid}/fd`).length,
      'child processes': childrenOf(pid).length,
    };
  });
  console.log({
    tracks: run.events('track').length,
    faults: counts,
    alarms: run.events('alarm').map(({ message }) => message),
    listener: heard,
    'by thirds': trends,
  });
  const encoderRestarts = (counts['encoder killed'] ?? 0) + (counts['encoder hung'] ?? 0);
  expect(heard.longestSilence).toBeLessThan(0.5);
  expect(heard.drops).toBeLessThanOrEqual(counts['link cut'] ?? 0);
  expect(Math.abs(trends['drift, ms'][2] - trends['drift, ms'][0]), `after ${encoderRestarts} restarts`).toBeLessThan(
    150,
  );
  expect(growth('memory, MB')).toBeLessThan(15);
  expect(growth('open files')).toBeLessThan(5);
  expect(growth('child processes')).toBeLessThan(2);
});
