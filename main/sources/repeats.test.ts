import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heard } from './repeats';

const STREAM = createHash('shake256', { outputLength: 40_000 }).update('audio').digest();

function through(sieve, bytes: Buffer, size: number) {
  const kept = [];
  for (let at = 0; at < bytes.length; at += size) kept.push(sieve(bytes.subarray(at, at + size)));
  return Buffer.concat(kept);
}

test('wherever the line is cut and however far a burst goes back, each byte passes once', () => {
  const connection = fc.record({
    back: fc.integer({ min: 256, max: 6000 }),
    further: fc.integer({ min: 0, max: 5000 }),
    size: fc.integer({ min: 1, max: 3000 }),
  });
  fc.assert(
    fc.property(fc.array(connection, { maxLength: 6 }), (connections) => {
      const heard = new Heard();
      let reached = 6000;
      const passed = [through(heard.sieve(), STREAM.subarray(0, reached), 1000)];
      for (const { back, further, size } of connections) {
        passed.push(through(heard.sieve(), STREAM.subarray(reached - back, reached + further), size));
        reached += further;
      }
      expect(Buffer.concat(passed).equals(STREAM.subarray(0, reached))).toBe(true);
    }),
  );
});

test('what follows a gap passes whole, and listening in uses nothing up', () => {
  const heard = new Heard();
  through(heard.sieve(), STREAM.subarray(0, 5000), 700);
  for (const listener of [heard.copy(), heard])
    expect(through(listener.sieve(), STREAM.subarray(9000), 700).equals(STREAM.subarray(9000))).toBe(true);
});
