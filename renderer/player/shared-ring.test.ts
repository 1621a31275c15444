import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SharedRing } from './shared-ring';

const CAPACITY = 64;

test('a ring gives back every block that had room, whole and in order, with the latest lead', () => {
  const steps = fc.array(fc.record({ frames: fc.integer({ min: 1, max: 40 }), isRead: fc.boolean() }), {
    size: 'medium',
  });
  fc.assert(
    fc.property(steps, (all) => {
      const memory = SharedRing.memoryFor(CAPACITY);
      const [writer, reader] = [new SharedRing(memory), new SharedRing(memory)];
      let [held, lead, count] = [[], 0, 0];
      for (const { frames, isRead } of all) {
        const block = Float32Array.from({ length: 2 * frames }, () => count++);
        writer.write(block, frames / 1000);
        if (held.length + block.length < CAPACITY) [held, lead] = [[...held, ...block], frames / 1000];
        if (!isRead) continue;
        const taken = [];
        reader.drainInto({ push: (samples) => void taken.push(...samples) });
        expect([taken, reader.leadSeconds]).toEqual([held, lead]);
        held = [];
      }
    }),
  );
});
