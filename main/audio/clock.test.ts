import { expect, test } from 'vitest';
import { DriftBuffer, MONITOR_CUSHION } from '../../shared/drift-buffer';
import { ManualTime } from '../../tests/support/manual-time';
import { Clock } from './clock';
import { SAMPLE_RATE } from './format';

function running(time) {
  const seen = { seconds: 0, largest: 0, skipped: [] };
  const clock = new Clock(time, {
    pull(frames) {
      seen.seconds += frames / SAMPLE_RATE;
      seen.largest = Math.max(seen.largest, frames / SAMPLE_RATE);
    },
    skipped: (seconds) => seen.skipped.push(seconds),
  });
  clock.start();
  return { seen, clock };
}

test('makes up a short freeze in bounded blocks', () => {
  const time = new ManualTime();
  const { seen } = running(time);
  time.freeze(5000);
  time.advance(0);
  expect(seen).toEqual({ seconds: 5, largest: 0.5, skipped: [] });
});

test.for([
  [100, 4000],
  [Number.POSITIVE_INFINITY, 4000],
  [Number.POSITIVE_INFINITY, 148],
])('after a freeze, waits for a backlog that takes %f ms, but not for long (%i ms frozen)', ([backlogMs, frozenMs]) => {
  const [time, pulledAt] = [new ManualTime(), []];
  const lacks = () => time.now() < frozenMs + backlogMs;
  new Clock(time, { pull: () => pulledAt.push(time.now()), skipped() {}, lacks }).start();
  time.freeze(frozenMs);
  time.advance(1000);
  expect(pulledAt[0] - frozenMs).toBe(Math.min(backlogMs, frozenMs - 48, 500));
});

test.for(['in a tick', 'in the wait for a backlog', 'just before a control'])(
  'a freeze %s waits for its backlog too',
  (when) => {
    const [time, large] = [new ManualTime(), []];
    const clock = new Clock(time, {
      pull(frames) {
        if (frames > SAMPLE_RATE / 4) large.push(time.now());
        if (when === 'in a tick' && time.now() === 50) time.freeze(4000);
      },
      skipped() {},
      lacks: () => time.now() < 4300,
    });
    clock.start();
    if (when === 'in the wait for a backlog') time.freeze(100);
    time.advance(2);
    if (when !== 'in a tick') time.freeze(4000);
    if (when === 'just before a control') clock.tickNow();
    time.advance(5000);
    expect(large[0]).toBeGreaterThanOrEqual(4300);
    expect(large[0]).toBeLessThan(4310);
  },
);

test('carries on from now after a suspend, with no burst', () => {
  const time = new ManualTime();
  const { seen } = running(time);
  time.freeze(3_600_000);
  time.advance(1000);
  expect(seen.skipped).toEqual([3600]);
  expect(seen.seconds).toBeCloseTo(1);
});

test('pulls nothing once stopped', () => {
  const time = new ManualTime();
  const { seen, clock } = running(time);
  time.advance(1000);
  clock.stop();
  time.advance(1000);
  expect(seen.seconds).toBeCloseTo(1);
});

test('an easy pace wakes seldom, and catching up cuts its wait short without gaining time', () => {
  const [time, pulls] = [new ManualTime(), []];
  const clock = new Clock(time, { pull: (frames) => pulls.push(frames / SAMPLE_RATE), pace: () => 'easy' });
  clock.start();
  time.advance(600);
  clock.catchUp();
  time.advance(450);
  expect(pulls).toEqual([0.05, 0.45, 0.1, 0.45]);
});

test.for([0, 60])('a hold-up of 70 ms is heard in the monitor only without a lead (%i ms)', (lead) => {
  const [time, buffer, block] = [new ManualTime(), new DriftBuffer(MONITOR_CUSHION), new Float32Array(882)];
  let [dropouts, quietest] = [0, 1];
  buffer.onDropout = () => dropouts++;
  const clock = new Clock(time, {
    pull: (frames) => buffer.push(new Float32Array(2 * frames).fill(0.5), clock.leadSeconds),
    skipped() {},
    pace: () => 'brisk',
    leadMs: () => (time.now() > 1000 && time.now() < 3000 ? lead : 0),
  });
  clock.start();
  while (time.now() < 6000) {
    if (time.now() >= 2000 && time.now() < 2070) time.freeze(10);
    else time.advance(10);
    buffer.pull(block);
    if (time.now() > 500) quietest = Math.min(quietest, ...block);
  }
  expect([dropouts, quietest > 0.49, clock.leadSeconds]).toEqual(lead ? [0, true, 0] : [1, false, 0]);
});
