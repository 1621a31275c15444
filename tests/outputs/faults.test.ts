import fs from 'node:fs';
import { expect, vi } from 'vitest';
import { FORMATS } from '../../shared/encoding';
import { longestQuietSeconds, noise, RATE, sounding, tone, tonesHeard } from '../support/audio';
import { skywave } from '../support/cli';
import { drivenShow } from '../support/driven';
import { showThroughRelay } from '../support/faults';
import { tuneIn } from '../support/listener';
import { childrenOf, sleep, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { onAir } from '../support/station';
import { test } from '../support/test';

// One short case of each kind of fault. Those that must run long in real time are in tests/faults.

const UNBROKEN = ['live', 'closed'];

async function expectNothingLost(show) {
  const { lost, hole, states } = await show.outcome();
  expect(states).toEqual(UNBROKEN);
  expect(Math.abs(lost)).toBeLessThan(0.06);
  expect(hole).toBeLessThan(0.001);
}

test.concurrent('the air check raises the alarm for a mount that listeners cannot get, and leaves the show alone @long', async ({
  scope,
}) => {
  const { relay, run, listener } = await showThroughRelay(scope, 120, { flags: ['--air-check'] });
  const verdict = () => run.events('air-check').at(-1);
  await until(() => verdict()?.state === 'heard');
  relay.listeners = 'refuse';
  await until(() => run.events('alarm')[0]);
  expect(verdict()).toMatchObject({ state: 'alarm', fault: 'stalled' });
  relay.listeners = 'pass';
  await until(() => verdict().state === 'heard');
  expect([relay.sourceConnections, listener.isConnected()]).toEqual([1, true]);
});

test.concurrent('the air check knows every format when it comes back', async ({ scope }) => {
  const server = await startIcecast(scope);
  const targets = FORMATS.flatMap((format) => ['--to', `${server.source(`/${format}`)}?format=${format}`]);
  const run = skywave(scope, [
    'stream',
    await noise(`${scope.folder()}/a.flac`),
    '--loop',
    ...targets,
    '--air-check',
    '--json',
  ]);
  await until(() => run.events('air-check').length === FORMATS.length);
  expect(run.events('air-check').map(({ state }) => state)).toEqual(FORMATS.map(() => 'heard'));
});

test.concurrent('a half-open connection that the server has given up is noticed and replaced @long', async ({
  scope,
}) => {
  const { relay, server, run } = await showThroughRelay(scope, 120);
  await until(() => run.events('listeners').length > 0);
  relay.swallow();
  relay.abandon();
  await until(() => relay.sourceConnections > 1);
  const again = await tuneIn(scope, server.url());
  await again.hear(0.5);
  expect(tonesHeard(await again.audio(), [400])).toEqual([400]);
});

test.concurrent('a link that stalls loses nothing', async ({ scope }) => {
  const show = await showThroughRelay(scope, 6);
  show.relay.kbps = 0;
  await sleep(2000);
  show.relay.kbps = Infinity;
  await expectNothingLost(show);
});

test.concurrent('a frozen process catches up and loses nothing @long', async ({ scope }) => {
  const show = await showThroughRelay(scope, 6);
  show.run.child.kill('SIGSTOP');
  await sleep(2000);
  show.run.child.kill('SIGCONT');
  await expectNothingLost(show);
});

test.concurrent('a killed encoder and decoder are replaced on the same connection', async ({ scope }) => {
  const { run, listener } = await showThroughRelay(scope, 120);
  for (const { pid } of childrenOf(run.child.pid)) process.kill(pid, 'SIGKILL');
  await until(() => run.stderr.includes('The encoder quit and was restarted.'));
  await listener.hear(1.5);
  expect(longestQuietSeconds(sounding(await listener.audio()))).toBeLessThan(0.1);
  expect(run.events('destination').map(({ state }) => state)).toEqual(['live']);
});

test.concurrent('when the playlist runs out, the alarm is raised and the fallback plays on', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const show = await tone(`${folder}/a.flac`, { hertz: 400, seconds: 1 });
  const fallback = await tone(`${folder}/b.flac`, { hertz: 800, seconds: 2 });
  const run = skywave(scope, ['stream', show, '--fallback', fallback, '--to', server.source(), '--json']);
  const listener = await tuneIn(scope, server.url());
  await until(() => run.events('track').length === 3);
  expect(tonesHeard(await listener.audio(), [400, 800]).filter(Boolean)).toEqual([400, 800]);
  expect(run.events('alarm')).toMatchObject([{ kind: 'ran-out', message: expect.stringContaining('has taken over') }]);
});

test.for([false, true])(
  'files that vanish or are cut short are skipped with no hole (direct: %s)',
  async (isDirect, { scope }) => {
    const folder = scope.folder();
    const lengths = { 400: 15, 600: 15, 800: 2, 1000: 4, 1200: 1 };
    const files = await Promise.all(
      Object.entries(lengths).map(([hertz, seconds]) => tone(`${folder}/${hertz}.mp3`, { hertz, seconds })),
    );
    const { station, heard } = await drivenShow(scope, files, { isDirect });
    const problems = [];
    station.on('skipped', (_entry, problem) => problems.push(problem));
    fs.rmSync(files[2]);
    fs.truncateSync(files[3], 20_001);
    const audio = sounding(await heard());
    expect(tonesHeard(audio, Object.keys(lengths).map(Number)).filter(Boolean)).toEqual([400, 600, 1000, 1200]);
    expect(longestQuietSeconds(audio)).toBeLessThan(0.1);
    expect(problems).toEqual(['The file is missing.']);
  },
);

test('a pause raises no alarm, and a change of the system clock changes nothing', async ({ scope }) => {
  const alarms = [];
  const file = await tone(`${scope.folder()}/a.flac`, { hertz: 400, seconds: 120, rate: 8000 });
  const { station, listener } = await onAir(scope, [file], (station) => {
    station.on('alarm', (alarm) => alarms.push(alarm)).deadAir.silenceSeconds = 0.5;
  });
  scope.defer(() => vi.useRealTimers());
  for (const year of [2040, 1999]) {
    await listener.hear(0.5);
    vi.setSystemTime(`${year}-01-01`);
  }
  station.transport.setPaused(true);
  await listener.hear(1.5);
  station.transport.setPaused(false);
  await listener.hear(0.5);
  station.transport.setPaused(true);
  const played = station.positionSeconds;
  await Promise.all([station.stop(), listener.ended]);
  const audio = sounding(await listener.audio());
  expect(audio.length / RATE - longestQuietSeconds(audio)).toBeCloseTo(played, 0);
  expect(alarms).toEqual([]);
});
