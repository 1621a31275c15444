import fc from 'fast-check';
import { expect, test } from 'vitest';
import { vouchedInput } from './vouched-input';

const settle = () => new Promise(setImmediate);

test('however late the witness answers, nothing from another device passes, and all else does in order', async () => {
  const steps = fc.array(fc.constantFrom('chunk', 'chunk', 'chunk', 'answer', 'answer', 'unplug'), { maxLength: 30 });
  const property = fc.asyncProperty(steps, async (script) => {
    const [answers, sent, passed] = [[], [], []];
    let [isPlugged, losses] = [true, 0];
    // The server looks when it is asked, and its answer may take any time to come.
    const isSameDevice = () => new Promise((resolve) => answers.push(resolve.bind(null, isPlugged)));
    const input = vouchedInput(
      Promise.resolve({ isSameDevice, close() {} }),
      (chunk) => passed.push(chunk),
      () => losses++,
    );
    for (const step of [...script, 'chunk', 'answer', 'answer']) {
      if (step === 'unplug') isPlugged = false;
      if (step === 'answer') answers.shift()?.();
      if (step === 'chunk') input.push(sent[sent.push({ isPlugged }) - 1]);
      await settle();
    }
    expect(passed.every((chunk, index) => chunk.isPlugged && chunk === sent[index])).toBe(true);
    expect([losses, isPlugged && passed.length]).toEqual(isPlugged ? [0, sent.length] : [1, false]);
  });
  await fc.assert(property);
});
