import fs from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { tone } from '../../tests/support/audio';
import { test } from '../../tests/support/test';
import { AdtsFramer } from './adts-framer';
import { fromFirstFrame } from './first-frame';
import { Mp3Framer } from './mp3-framer';

async function passed(bytes: Buffer, size: number, failure?: Error) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    if (failure) throw failure;
  }
  const out = { bytes: Buffer.alloc(0), failure: undefined };
  try {
    for await (const chunk of fromFirstFrame(chunks())) out.bytes = Buffer.concat([out.bytes, chunk]);
  } catch (error) {
    out.failure = error;
  }
  return out;
}

test.for([
  ['mp3', Mp3Framer],
  ['aac', AdtsFramer],
])('%s that is joined anywhere goes on from its next frame', async ([ending, Framer], { scope }) => {
  const file = fs.readFileSync(await tone(`${scope.folder()}/a.${ending}`, { seconds: 2 }));
  const frames = new Framer().push(file).map(({ data }) => data);
  await fc.assert(
    fc.asyncProperty(fc.nat(20), fc.nat(), fc.integer({ min: 200, max: 9000 }), async (index, cut, size) => {
      const whole = Buffer.concat(frames.slice(index + 1));
      const broken = frames[index].subarray(1 + (cut % frames[index].length));
      expect((await passed(Buffer.concat([broken, whole]), size)).bytes.equals(whole)).toBe(true);
    }),
  );
});

test.for(['ts', 'mp2', 'ac3', 'aiff'])('%s passes whole, however short', async (ending, { scope }) => {
  const file = fs.readFileSync(await tone(`${scope.folder()}/a.${ending}`, { seconds: 1 }));
  for (const bytes of [file, file.subarray(0, 3000), file.subarray(0, 0)])
    expect((await passed(bytes, 1400)).bytes.equals(bytes)).toBe(true);
});

test('a stream that breaks off early gives what it had, and its failure', async () => {
  const [bytes, failure] = [Buffer.alloc(900, 1), new Error('reset')];
  expect(await passed(bytes, 400, failure)).toEqual({ bytes, failure });
});
