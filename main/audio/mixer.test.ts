import fc from 'fast-check';
import { expect, test } from 'vitest';
import { steepestStep } from '../../tests/support/audio';
import { Deck } from './deck';
import { Mixer } from './mixer';

function deckOf(frames, valueAt) {
  const deck = new Deck();
  deck.write(Float32Array.from({ length: frames * 2 }, (_, index) => valueAt(index >> 1)));
  deck.end();
  return deck;
}

const mixerOf = (decks, crossfade = 0) =>
  new Mixer({
    peek: () => decks[0] ?? null,
    handover: () => ({ kind: 'crossfade', frames: crossfade }),
    advance: () => decks.shift(),
  });
const left = (blocks) => Float32Array.from(blocks.flatMap((block) => [...block.filter((_, index) => index % 2 === 0)]));

test('joins any tracks sample for sample in any blocks, then gives silence', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(300)), fc.array(fc.nat(400), { minLength: 1 }), (lengths, blocks) => {
      let total = 0;
      const mixer = mixerOf(
        lengths.map((frames) => {
          total += frames;
          return deckOf(frames, (frame) => (total - frames + frame + 1) / 8192);
        }),
      );
      const heard = left(blocks.map((frames) => mixer.render(frames)));
      expect(heard).toHaveLength(blocks.reduce((sum, frames) => sum + frames));
      return heard.every((sample, index) => sample === (index < total ? (index + 1) / 8192 : 0));
    }),
  );
});

test('no run of pauses and cuts ever clicks', () => {
  const step = fc.tuple(fc.constantFrom('pause', 'play', 'cut', 'stop'), fc.integer({ min: 1, max: 1500 }));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
      const mixer = mixerOf([deckOf(14_000, () => 0.25)]);
      const blocks = [mixer.render(100)];
      for (const [action, frames] of steps) {
        if (action === 'cut') mixer.cut(deckOf(14_000, () => -0.25));
        else if (action === 'stop') mixer.cut(null);
        else mixer.setPaused(action === 'pause');
        blocks.push(mixer.render(frames));
      }
      expect(steepestStep(left(blocks))).toBeLessThan(0.01);
    }),
  );
});

test('a pause gives silence within one block and loses no audio', () => {
  const deck = deckOf(44_100, () => 0.5);
  const mixer = mixerOf([deck]);
  mixer.render(2205);
  mixer.setPaused(true);
  expect(mixer.render(2205).at(-1)).toBe(0);
  const heldAt = deck.playedFrames;
  expect(mixer.render(44_100).every((sample) => sample === 0)).toBe(true);
  expect(deck.playedFrames).toBe(heldAt);
  mixer.setPaused(false);
  expect(mixer.render(2205).at(-1)).toBe(0.5);
});

test('after a cut to a deck that is not ready, the old track is gone within 300 ms', () => {
  const mixer = mixerOf([deckOf(44_100, () => 0.5)]);
  mixer.render(2205);
  mixer.cut(new Deck());
  const ends = Array.from({ length: 5 }, () => mixer.render(2205).at(-1));
  expect(ends).toEqual([0.5, 0.5, 0.5, 0.5, 0]);
});

test('a deck asks its decoder to wait, so memory does not grow with the track', () => {
  const deck = new Deck();
  const second = new Float32Array(88_200);
  let most = 0;
  deck.onRoom = () => {
    while (deck.write(second));
  };
  deck.onRoom();
  for (let played = 0; played < 7200; played++) {
    expect(deck.read(44_100)).toHaveLength(1);
    most = Math.max(most, deck.bufferedFrames);
  }
  expect(most).toBe(10 * 44_100);
});

test('a crossfade starts on the exact sample, keeps equal power, and takes at most half of either track', () => {
  const length = fc.integer({ min: 1400, max: 9000 });
  fc.assert(
    fc.property(
      length,
      length,
      fc.integer({ min: 700, max: 6000 }),
      fc.integer({ min: 50, max: 3000 }),
      (a, b, fade, size) => {
        const heardWith = (first, second) => {
          const mixer = mixerOf([deckOf(a, () => first), deckOf(b, () => second)], fade);
          return left(Array.from({ length: Math.ceil(18_001 / size) }, () => mixer.render(size)));
        };
        const [outgoing, incoming] = [heardWith(1, 0), heardWith(0, 1)];
        const overlap = Math.floor(Math.min(fade, a / 2, b / 2));
        expect(incoming.findIndex(Boolean)).toBe(a - overlap);
        expect(incoming.findLastIndex(Boolean)).toBe(a + b - overlap - 1);
        return outgoing
          .subarray(0, a + b - overlap)
          .every((out, at) => Math.abs(out ** 2 + incoming[at] ** 2 - 1) < 1e-5);
      },
    ),
    { numRuns: 40 },
  );
});

test('the next track takes over in the middle of the crossfade, where it becomes the louder', () => {
  const decks = [deckOf(20_000, () => 1), deckOf(20_000, () => 1)];
  const mixer = mixerOf(decks, 8000);
  mixer.render(15_999);
  expect(decks).toHaveLength(1);
  mixer.render(1);
  expect(decks).toHaveLength(0);
});

test('nothing done during a crossfade clicks', () => {
  const step = fc.tuple(
    fc.constantFrom('pause', 'play', 'next', 'seek', 'swap', 'clear'),
    fc.integer({ min: 1, max: 2500 }),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 5 }), (steps) => {
      const track = (level) => deckOf(12_000, (frame) => level * Math.min(1, frame / 500, (12_000 - frame) / 500));
      const decks = [track(0.25), track(-0.25), track(0.2)];
      const mixer = mixerOf(decks, 6000);
      const blocks = [mixer.render(6500)];
      for (const [action, frames] of steps) {
        if (action === 'next') mixer.cut(decks.shift() ?? null);
        else if (action === 'swap') decks[0] = track(0.1);
        else if (action === 'clear') decks.length = 0;
        else if (action === 'seek') {
          decks[0] = track(-0.25);
          mixer.cut(track(0.25));
        } else mixer.setPaused(action === 'pause');
        blocks.push(mixer.render(frames));
      }
      expect(steepestStep(left(blocks))).toBeLessThan(0.01);
    }),
  );
});

test('a stream of unknown length is faded into, and never faded out of before it ends', () => {
  const stream = new Deck();
  stream.write(new Float32Array(60_000).fill(0.5));
  const mixer = mixerOf([deckOf(20_000, () => 0), stream, deckOf(9000, () => 1)], 4000);
  const heard = left([mixer.render(46_000)]);
  expect([heard.findIndex(Boolean), heard[20_000], heard.at(-1)]).toEqual([16_000, 0.5, 0.5]);
});

test('a beat mix at any speed, in any blocks, has no step and loses no frame', () => {
  const speeds = fc.double({ min: 0.94, max: 1.06, noNaN: true });
  fc.assert(
    fc.property(speeds, fc.integer({ min: 1, max: 5000 }), (rate, size) => {
      const ramp = (frame) => frame / 65_536;
      const decks = [deckOf(9000, () => 0), deckOf(30_000, ramp)];
      const mix = { kind: 'beat', atFrame: 1000, swapFrame: 5000, rate, holdFrames: 8000, easeFrames: 6000 };
      const mixer = new Mixer({ peek: () => decks[0] ?? null, handover: () => mix, advance: () => decks.shift() });
      const heard = left(Array.from({ length: Math.ceil(33_000 / size) }, () => mixer.render(size)));
      const last = heard.findLastIndex(Boolean);
      expect(heard[last]).toBe(ramp(29_999));
      expect(Math.abs(last - (30_999 - (rate - 1) * 11_000))).toBeLessThan(2);
      expect(steepestStep(heard.subarray(6000, last).map((sample) => sample - heard[6000]))).toBeLessThan(1.3 / 65_536);
    }),
    { numRuns: 25 },
  );
});
