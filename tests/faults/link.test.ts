import { expect } from 'vitest';
import { FORMATS } from '../../shared/encoding';
import { between, component, longestQuietSeconds, sounding, steepestStep, tone, tonesHeard } from '../support/audio';
import { skywave } from '../support/cli';
import { figure, showThroughRelay } from '../support/faults';
import { timed } from '../support/figures';
import { tuneIn } from '../support/listener';
import { largestBurstSeconds } from '../support/relay';
import { sleep, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { test } from '../support/test';

test.concurrent('a stall of 5 s loses nothing, and a harbor could hold the catch-up', async ({ scope }) => {
  const show = await showThroughRelay(scope, 16);
  show.relay.kbps = 0;
  await sleep(5000);
  show.relay.kbps = Infinity;
  const { lost, hole, states } = await show.outcome();
  figure('stall: burst', largestBurstSeconds(show.relay.deliveries), 's');
  expect([states, Math.abs(lost) < 0.06, hole < 0.001]).toEqual([['live', 'closed'], true, true]);
  expect(largestBurstSeconds(show.relay.deliveries)).toBeLessThan(10);
});

test.concurrent('after a stall of 15 s the show is back, with no more catch-up than a harbor holds', async ({
  scope,
}) => {
  const { relay, server } = await showThroughRelay(scope, 60);
  relay.kbps = 0;
  await sleep(15_000);
  relay.kbps = Infinity;
  await until(() => relay.sourceConnections > 1);
  const listener = await tuneIn(scope, server.url());
  await listener.hear(6);
  figure('long stall: burst', largestBurstSeconds(relay.deliveries), 's');
  expect(tonesHeard(await listener.audio(), [400])).toEqual([400]);
  expect(largestBurstSeconds(relay.deliveries)).toBeLessThan(10);
});

test.concurrent('a half-open connection that takes every byte is noticed and replaced', async ({ scope }) => {
  const { relay, server, listener } = await showThroughRelay(scope, 60);
  relay.swallow();
  const back = await timed(async () => {
    await listener.ended;
    await until(() => relay.sourceConnections > 1);
  });
  figure('half-open: replaced', back / 1000, 's');
  const again = await tuneIn(scope, server.url());
  await again.hear(1);
  expect(tonesHeard(await again.audio(), [400])).toEqual([400]);
});

test.concurrent('a link that is slower than the stream gets a warning that says so', async ({ scope }) => {
  const { relay, run } = await showThroughRelay(scope, 90);
  relay.kbps = 48;
  figure(
    'slow link: warned',
    (await timed(() => until(() => run.stderr.includes('slower than the stream'), 55_000))) / 1000,
    's',
  );
  expect(relay.sourceConnections).toBe(1);
});

async function stepDown(scope, seconds) {
  const show = await showThroughRelay(scope, seconds, { query: '?adapt=1' });
  const steps = () => [...show.run.stderr.matchAll(/steps to (\d+)/g)].map(([, kbps]) => Number(kbps));
  show.relay.kbps = 72;
  figure('adapting: stepped down', (await timed(() => until(() => steps().at(-1) <= 64, 50_000))) / 1000, 's');
  async function expectUnbroken() {
    const audio = between(sounding(await show.listener.audio()), 0.5).subarray(0, -4000);
    expect(show.relay.sourceConnections).toBe(1);
    expect(longestQuietSeconds(audio)).toBeLessThan(0.001);
    expect(steepestStep(audio)).toBeLessThan(0.05);
    expect(component(audio, 400).level).toBeGreaterThan(0.46);
  }
  return { ...show, steps, expectUnbroken };
}

test.concurrent('with “adapt bitrate”, it steps down on the same connection with no gap', async ({ scope }) => {
  const { relay, listener, expectUnbroken } = await stepDown(scope, 90);
  relay.kbps = Infinity;
  await sleep(4000);
  await listener.hear(0.5);
  await expectUnbroken();
});

test.concurrent('with “adapt bitrate”, it holds on the slow link, and steps back up later', {
  timeout: 300_000,
}, async ({ scope }) => {
  const { relay, steps, expectUnbroken } = await stepDown(scope, 280);
  await sleep(40_000);
  relay.kbps = Infinity;
  figure('adapting: back at 128', (await timed(() => until(() => steps().at(-1) === 128, 200_000))) / 1000, 's');
  console.log(`adapting: steps ${steps()}`);
  await sleep(3000);
  await expectUnbroken();
});

test.concurrent('digital silence for longer than Icecast waits for a source drops none, in any format', async ({
  scope,
}) => {
  const server = await startIcecast(scope);
  const targets = FORMATS.flatMap((format) => ['--to', `${server.source(`/${format}`)}?format=${format}`]);
  const file = await tone(`${scope.folder()}/a.flac`, { level: 0, seconds: 60, rate: 8000 });
  const run = skywave(scope, ['stream', file, ...targets, '--json']);
  expect(await run.exited).toBe(0);
  expect(run.events('destination').map(({ state }) => state)).toEqual(
    ['live', 'closed'].flatMap((state) => FORMATS.map(() => state)),
  );
});
