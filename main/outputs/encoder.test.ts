import { expect, test } from 'vitest';
import { DEFAULT_ENCODING } from '../../shared/encoding';
import { ManualTime } from '../../tests/support/manual-time';
import { Encoder } from './encoder';

const MP3_FRAME = Buffer.concat([Buffer.from([0xff, 0xfb, 0x90, 0]), Buffer.alloc(413)]);

function rig(startsMute = false) {
  const time = new ManualTime();
  const seen = { processes: [], titles: [], restarts: [] };
  const start = (_encoding, onBytes) => {
    const process = { isMute: startsMute, write: () => process.isMute || onBytes(MP3_FRAME), stop() {} };
    process.result = new Promise((resolve) => {
      process.die = resolve;
    });
    return seen.processes[seen.processes.push(process) - 1];
  };
  const client = {
    frames: (frames) => seen.titles.push(...frames.map(({ title }) => title)),
    restarted: (cause) => seen.restarts.push(cause),
  };
  const encoder = new Encoder(DEFAULT_ENCODING, client, time, start);
  async function play(frames, title) {
    for (let frame = 0; frame < frames; frame++) {
      await time.run(26, 26);
      encoder.write(new Float32Array(1152 * 2), title);
    }
  }
  return { time, seen, play };
}

test('an encoder that lives and writes nothing is replaced within 3 s, and no audio or title is lost', async () => {
  const { seen, play } = rig();
  await play(50, 'A');
  seen.processes[0].isMute = true;
  await play(20, 'A');
  await play(90, 'B');
  expect(seen.restarts).toEqual(['hung']);
  expect(seen.titles).toEqual([...Array(70).fill('A'), ...Array(90).fill('B')]);
});

test('a dead encoder is replaced at the next block', async () => {
  const { seen, play } = rig();
  await play(50, 'A');
  seen.processes[0].die();
  await play(1, 'A');
  expect(seen.restarts).toEqual(['died']);
});

test('a freeze of our own is not blamed on the encoder', async () => {
  const { time, seen, play } = rig();
  await play(5, 'A');
  time.freeze(5000);
  await play(5, 'A');
  expect(seen.restarts).toEqual([]);
});

test('an encoder that is slow to start is not restarted for ever', async () => {
  const { seen, play } = rig(true);
  for (let frame = 0, age = 0, count = 1; frame < 400; frame++, age++) {
    if (seen.processes.length > count) [age, count] = [0, seen.processes.length];
    seen.processes.at(-1).isMute = age * 26 < 4000;
    await play(1, 'A');
  }
  expect(seen.restarts).toEqual(['hung']);
});

// A frame that waited for the next block would double the gaps in what a server gets.
test.each([0, 4, 12, 40])('frames go on at once from an encoder that holds %i back', (heldBack) => {
  let [give, passed] = [(_bytes) => {}, 0];
  const start = (_encoding, onBytes) => {
    give = onBytes;
    return { write() {}, stop() {}, result: new Promise(() => {}) };
  };
  const client = { frames: (frames) => (passed += frames.length) };
  const encoder = new Encoder(DEFAULT_ENCODING, client, new ManualTime(), start);
  encoder.write(new Float32Array((17 + heldBack) * 1152 * 2), 'A');
  give(Buffer.concat(Array(17).fill(MP3_FRAME)));
  expect(passed).toBe(17);
});

test('short blocks that may wait go together, and none is lost or late at a control or the end', async () => {
  const written = [];
  const start = () => ({
    write: (block) => written.push([block[0], block.length / 1764]),
    end() {},
    stop() {},
    result: Promise.resolve(),
  });
  const encoder = new Encoder(DEFAULT_ENCODING, {}, new ManualTime(), start);
  for (let block = 0; block < 16; block++) encoder.write(new Float32Array(1764).fill(block), 'A', block !== 12);
  await encoder.flush();
  expect(written).toEqual([
    [0, 10],
    [10, 3],
    [13, 3],
  ]);
});
