import { expect, test } from 'vitest';
import { MicBuffer } from './mic-buffer';

/** A tone from a card whose clock is off, in chunks that come up to 15 ms late, pulled every 20 ms. */
function simulate({ rate, hertz, seconds, ppm = 0, isHeldUp = (_at) => false }) {
  const buffer = new MicBuffer(rate);
  const chunk = new Float32Array(Math.round(rate * 0.009) * 2);
  const seen = { steepest: 0, longestDelay: 0, quietPulls: 0, lastDelay: 0, peak: 0 };
  let [made, last, random] = [0, 0, 1];
  for (let pull = 1; pull <= seconds * 50; pull++) {
    random = (random * 48_271) % 2_147_483_647;
    const due = (pull / 50 - (random % 16) / 1000) * rate * (1 + ppm / 1e6);
    while (made + chunk.length / 2 <= due && !isHeldUp(pull / 50)) {
      for (let at = 0; at < chunk.length; at += 2) chunk[at] = Math.sin((2 * Math.PI * hertz * made++) / rate);
      buffer.push(chunk);
    }
    const block = buffer.pull(rate / 50);
    let peak = 0;
    for (let at = 0; at < block.length; at += 2) {
      if (pull > 10) seen.steepest = Math.max(seen.steepest, Math.abs(block[at] - last));
      last = block[at];
      peak = Math.max(peak, Math.abs(last));
    }
    if (pull > 10 && peak === 0) seen.quietPulls++;
    seen.peak = peak;
    seen.lastDelay = buffer.delaySeconds;
    seen.longestDelay = Math.max(seen.longestDelay, seen.lastDelay);
  }
  return seen;
}

// A low rate makes six hours quick; every limit in the buffer is in seconds.
test.each([300, -300])('six hours at %i ppm bring no click and no growing delay', (ppm) => {
  const seen = simulate({ rate: 1000, hertz: 5, seconds: 6 * 3600, ppm });
  expect(seen.steepest).toBeLessThan(((2 * Math.PI * 5) / 1000) * 1.05);
  expect(seen.quietPulls).toBe(0);
  // At this rate the resampler's own taps are 16 ms of it.
  expect(seen.longestDelay).toBeLessThan(0.08);
});

test.each([200, 12_000])('a %i Hz tone keeps its level at the real rate', (hertz) => {
  const seen = simulate({ rate: 44_100, hertz, seconds: 20, ppm: 300 });
  expect(seen.peak).toBeCloseTo(1, 1);
  expect(seen.steepest).toBeLessThan(((2 * Math.PI * hertz) / 44_100) * 1.05);
  expect(seen.longestDelay).toBeLessThan(0.065);
});

test.each([0.1, 1, 12])('after a hold-up of %d s it ramps out and in, and is not late', (length) => {
  const seen = simulate({ rate: 44_100, hertz: 100, seconds: 16, isHeldUp: (at) => at > 2 && at < 2 + length });
  expect(seen.steepest).toBeLessThan(0.02);
  expect(seen.peak).toBeGreaterThan(0.99);
  expect(seen.lastDelay).toBeLessThan(0.08);
});
