import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { ManualTime } from '../../../tests/support/manual-time';
import { Clock } from '../../audio/clock';
import { BufferSampler } from '../../playout/buffer-sampler';
import { logPlays } from './log-plays';

/** One track on air, under the real clock and sampler. `saved` has its length at each save. */
function playing(pace, lateMs = 0) {
  const time = new ManualTime(() => lateMs);
  const state = { phase: 'live', paused: false, nowPlaying: { entryId: 1, relayedTitle: null } };
  const station = Object.assign(new EventEmitter(), { state });
  const saved = [];
  logPlays(station, (play) => saved.push(play.seconds));
  const sampler = new BufferSampler(time);
  function pull() {
    const sample = sampler.sample(0, []);
    if (sample) station.emit('sample', sample);
  }
  new Clock(time, { pull, pace: () => pace, skipped() {} }).start();
  station.emit('track', { id: 1, location: '/music/one.mp3', title: 'One', artist: null, album: null });
  const end = () => station.emit('ended') && saved.at(-1);
  return { time, state, saved, end };
}

test.each([
  ['brisk', 0],
  ['alert', 0],
  ['easy', 0],
  ['easy', 300],
])('a play has its true length at the %s pace, with timers %i ms late', (pace, lateMs) => {
  const { time, saved, end } = playing(pace, lateMs);
  time.advance(305_000);
  expect(Math.abs(end() - 305)).toBeLessThan(1);
  expect(new Set(saved.map((seconds) => Math.floor(seconds / 10))).size).toBe(31);
  expect(saved.length).toBeLessThan(36);
});

test('a hold-up that was made up counts; a suspend, a pause and an outage do not', () => {
  const { time, state, end } = playing('alert');
  const interruptions = [
    () => time.freeze(5000),
    () => time.freeze(3_600_000),
    () => Object.assign(state, { paused: true }) && time.advance(20_000),
    () => Object.assign(state, { phase: 'reconnecting' }) && time.advance(20_000),
  ];
  for (const interrupt of interruptions) {
    time.advance(10_000);
    interrupt();
    Object.assign(state, { phase: 'live', paused: false });
  }
  expect(Math.abs(end() - 45)).toBeLessThan(1);
});
