import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ManualTime } from '../../tests/support/manual-time';
import { Clock } from '../audio/clock';
import { secondsOf } from '../codecs/frame';
import { Pacer } from './pacer';

const data = Buffer.alloc(0);
const FRAME = { data, seconds: 1152 / 44100 };

test('audio sent equals time passed through 24 hours of jittery ticks', () => {
  const jitter = fc.sample(fc.double({ min: 0, max: 40, noNaN: true }), 9973);
  let ticks = 0;
  const time = new ManualTime(() => jitter[ticks++ % jitter.length]);
  const pacer = new Pacer(time);
  let [unencoded, sentFrames, worst] = [0, 0, 0];
  const pull = (frames) => {
    for (unencoded += frames; unencoded >= 1152; unencoded -= 1152) pacer.push([FRAME]);
    sentFrames += pacer.take().length;
    worst = Math.max(worst, Math.abs(time.now() / 1000 - sentFrames * FRAME.seconds));
  };
  new Clock(time, { pull, skipped: () => expect.unreachable() }).start();
  time.advance(24 * 3_600_000);
  expect(sentFrames * FRAME.seconds).toBeGreaterThan(86_399.8);
  expect(worst).toBeLessThan(0.05);
});

test('a backlog leaves at no more than twice real time, after one second at once', () => {
  const time = new ManualTime();
  const pacer = new Pacer(time);
  pacer.push(Array(400).fill(FRAME));
  time.advance(60_000);
  let sent = secondsOf(pacer.take());
  for (let step = 0; step < 40; step++) {
    time.advance(50);
    sent += secondsOf(pacer.take());
  }
  expect(sent).toBeCloseTo(5, 1);
});

test('trimming drops the oldest frames and accounts for every second', () => {
  const lengths = fc.array(fc.double({ min: 0.001, max: 1, noNaN: true }));
  fc.assert(
    fc.property(lengths, fc.nat(8), (seconds, limit) => {
      const time = new ManualTime();
      const pacer = new Pacer(time);
      const frames = seconds.map((each) => ({ data, seconds: each }));
      pacer.push(frames);
      const dropped = pacer.trim(limit);
      expect(pacer.queuedSeconds).toBeLessThanOrEqual(limit);
      const sent = [];
      for (; pacer.queuedSeconds > 0; time.advance(500)) sent.push(...pacer.take());
      expect(sent).toEqual(frames.slice(frames.length - sent.length));
      expect(dropped + secondsOf(sent)).toBeCloseTo(secondsOf(frames));
    }),
  );
});
