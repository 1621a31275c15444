import fc from 'fast-check';
import { expect, test } from 'vitest';
import { peakOf, steepestStep } from '../../../tests/support/audio';
import { LIMITER_DELAY_FRAMES, Limiter } from './limiter';

const CEILING = 0.8414;

function limited(samples, size) {
  const limiter = new Limiter(CEILING);
  const output = new Float32Array(samples.length);
  for (let at = 0; at < samples.length; at += size * 2)
    output.set(limiter.process(samples.subarray(at, at + size * 2)), at);
  return output.subarray(LIMITER_DELAY_FRAMES * 2);
}

const sizes = fc.integer({ min: 1, max: 3000 });

test('no peak passes the ceiling, whatever the signal and the blocks', () => {
  const spikes = fc.array(fc.tuple(fc.nat(7999), fc.float({ min: -30, max: 30, noNaN: true })));
  fc.assert(
    fc.property(spikes, sizes, (peaks, size) => {
      const samples = Float32Array.from({ length: 9000 }, (_, index) => 0.8 * Math.sin(index / 30));
      for (const [at, value] of peaks) samples[at] = value;
      return peakOf(limited(samples, size)) <= CEILING + 1e-6;
    }),
  );
});

test('quieter audio comes out bit for bit, and does so again after a peak', () => {
  fc.assert(
    fc.property(sizes, (size) => {
      const samples = Float32Array.from({ length: 200_000 }, (_, index) => 0.84 * Math.sin(index / 7));
      samples[10_000] = 4;
      const isSame = (sample, index) => sample === samples[index] || (index > 9500 && index < 150_000);
      return limited(samples, size).every(isSame);
    }),
    { numRuns: 10 },
  );
});

test('a loud bass note is turned down, not clipped', () => {
  const samples = Float32Array.from(
    { length: 88_200 },
    (_, index) => 3 * Math.sin(((index >> 1) * 2 * Math.PI * 40) / 44_100),
  );
  const steady = limited(samples, 2205).subarray(20_000);
  expect(steepestStep(steady)).toBeLessThan(((CEILING * 2 * Math.PI * 40) / 44_100) * 1.01);
  expect(peakOf(steady)).toBeCloseTo(CEILING, 3);
});
