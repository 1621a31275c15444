import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstOf } from '../tests/support/cases';
import { DriftBuffer, LINE_CUSHION, MIC_CUSHION, MONITOR_CUSHION } from './drift-buffer';

const INPUT = { cushion: MIC_CUSHION, chunkSeconds: 0.009, pullSeconds: 0.02 };
const MONITOR = { cushion: MONITOR_CUSHION, chunkSeconds: 0.02, pullSeconds: 0.01 };

/** A tone from a clock that is off, in chunks that come up to 9 ms late. */
function simulate({ cushion, chunkSeconds, pullSeconds, rate, hertz, seconds, ppm = 0, isHeldUp = (_at) => false }) {
  const buffer = new DriftBuffer(cushion, rate);
  const [chunk, block] = [chunkSeconds, pullSeconds].map((length) => new Float32Array(Math.round(rate * length) * 2));
  const seen = { steepest: 0, longestDelay: 0, lastDelay: 0, peak: 0, dropouts: [] };
  buffer.onDropout = (length) => seen.dropouts.push(length);
  let [made, last, random] = [0, 0, 1];
  for (let pull = 1; pull * pullSeconds <= seconds; pull++) {
    random = (random * 48_271) % 2_147_483_647;
    const due = (pull * pullSeconds - (random % 10) / 1000) * rate * (1 + ppm / 1e6);
    while (made + chunk.length / 2 <= due && !isHeldUp(pull * pullSeconds)) {
      for (let at = 0; at < chunk.length; at += 2) chunk[at] = Math.sin((2 * Math.PI * hertz * made++) / rate);
      buffer.push(chunk);
    }
    buffer.pull(block);
    seen.peak = 0;
    for (let at = 0; at < block.length; at += 2) {
      if (pull * pullSeconds > 0.5) seen.steepest = Math.max(seen.steepest, Math.abs(block[at] - last));
      last = block[at];
      seen.peak = Math.max(seen.peak, Math.abs(last));
    }
    seen.lastDelay = buffer.delaySeconds;
    seen.longestDelay = Math.max(seen.longestDelay, seen.lastDelay);
  }
  return seen;
}

// A low rate makes hours quick; every limit in the buffer is in seconds.
test.for(
  firstOf(1, [
    ['an input', 300, INPUT],
    ['an input', -300, INPUT],
    ['the monitor', 300, MONITOR],
    ['the monitor', -300, MONITOR],
  ]),
)('three hours of %s at %i ppm bring no click and no growing delay @long', ([, ppm, kind]) => {
  const seen = simulate({ ...kind, rate: 1000, hertz: 5, seconds: 3 * 3600, ppm });
  expect(seen.steepest).toBeLessThan(((2 * Math.PI * 5) / 1000) * 1.05);
  expect(seen.dropouts).toEqual([]);
  // At this rate the resampler's own taps are 16 ms of it.
  expect(seen.longestDelay).toBeLessThan(0.08);
});

test.for([200, 12_000])('a %i Hz tone keeps its level at the real rate', (hertz) => {
  const seen = simulate({ ...INPUT, rate: 44_100, hertz, seconds: 20, ppm: 300 });
  expect(seen.peak).toBeCloseTo(1, 1);
  expect(seen.steepest).toBeLessThan(((2 * Math.PI * hertz) / 44_100) * 1.05);
  expect(seen.longestDelay).toBeLessThan(0.065);
});

test.for([0.1, 1, 12])('after a hold-up of %d s the monitor ramps out and in, and is not late', (length) => {
  const isHeldUp = (at) => at > 2 && at < 2 + length;
  const seen = simulate({ ...MONITOR, rate: 44_100, hertz: 100, seconds: 16, isHeldUp });
  expect(seen.steepest).toBeLessThan(0.02);
  expect(seen.peak).toBeGreaterThan(0.99);
  expect(seen.lastDelay).toBeLessThan(0.1);
  expect(seen.dropouts).toEqual([expect.closeTo(length - 0.025, 1)]);
});

test.for([
  [MIC_CUSHION, 0.4],
  [LINE_CUSHION, 2.5],
])('an input with the cushion %j drops out once at most, however often it is held up', ([cushion, longest]) => {
  const property = fc.property(fc.double({ min: 0.01, max: longest, noNaN: true }), (length) => {
    const isHeldUp = (at) => at > 4 && at % 5 < length;
    const seen = simulate({ ...INPUT, cushion, rate: 4000, hertz: 10, seconds: 29, isHeldUp });
    expect(seen.dropouts.length).toBeLessThanOrEqual(length < cushion.first - 0.03 ? 0 : 1);
    expect(seen.steepest).toBeLessThan(0.07);
  });
  fc.assert(property, { numRuns: 40 });
});

test('a cushion that has grown is given back once all is calm', () => {
  const seen = simulate({ ...MONITOR, rate: 1000, hertz: 2, seconds: 1100, isHeldUp: (at) => at > 2 && at < 2.3 });
  expect([seen.dropouts.length, seen.longestDelay > 0.08, seen.lastDelay < 0.055]).toEqual([1, true, true]);
});
