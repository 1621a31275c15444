import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PcmStore } from './pcm-store';

test('gives back what was put in, in order, however the pushes and takes fall across its slabs', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), fc.array(fc.tuple(fc.nat(30), fc.nat(30))), (slabFrames, steps) => {
      const store = new PcmStore(slabFrames * 2);
      const model = [];
      let next = 0;
      for (const [pushed, taken] of steps) {
        const samples = Float32Array.from({ length: pushed * 2 }, () => next++);
        store.push(samples);
        model.push(...samples);
        samples.fill(-1);
        expect(store.take(taken).flatMap((piece) => [...piece])).toEqual(model.splice(0, taken * 2));
        expect(store.frames).toBe(model.length / 2);
      }
    }),
  );
});

test('needs no more storage for a long track than for what it holds at once', () => {
  const store = new PcmStore(100);
  const used = new Set();
  store.push(new Float32Array(400));
  for (let round = 0; round < 500; round++) {
    store.push(new Float32Array(66));
    for (const piece of store.take(33)) used.add(piece.buffer);
  }
  expect(used.size).toBeLessThanOrEqual(6);
});
