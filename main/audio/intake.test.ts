import fc from 'fast-check';
import { expect, test } from 'vitest';
import { steepestStep } from '../../tests/support/audio';
import { Deck } from './deck';
import { Intake } from './intake';

const PLAIN_EDGES = { trimsStart: false, trimsEnd: false, rampInFrames: 0, rampsOutAfter: null };

function through(edges, values, size) {
  const intake = new Intake(new Deck(), { ...PLAIN_EDGES, ...edges });
  const samples = Float32Array.from(values.flatMap((value) => [value, value]));
  for (let at = 0; at < samples.length; at += size * 2) intake.write(samples.subarray(at, at + size * 2));
  intake.end();
  const heard = intake.deck.read(1e9).flatMap((piece) => [...piece.filter((_, index) => index % 2 === 0)]);
  return { heard, skipped: intake.skippedFrames };
}

test('trims just the silence at the chosen ends, however the audio is cut; silence alone is kept', () => {
  const values = fc.array(fc.constantFrom(0, 0, 0, 2 ** -10, 0.5), { maxLength: 40 });
  fc.assert(
    fc.property(
      values,
      fc.boolean(),
      fc.boolean(),
      fc.integer({ min: 1, max: 9 }),
      (all, trimsStart, trimsEnd, size) => {
        const from = trimsStart ? Math.max(0, all.indexOf(0.5)) : 0;
        const to = trimsEnd && all.includes(0.5) ? all.lastIndexOf(0.5) + 1 : all.length;
        expect(through({ trimsStart, trimsEnd }, all, size)).toEqual({ heard: all.slice(from, to), skipped: from });
      },
    ),
  );
});

test.for([
  ['at the start', [-200, 1], 1],
  ['at the end', [1, -200], 1],
  ['in the middle', [1, -200, 1], 202],
  ['alone', [-200], 200],
])('a silence of minutes %s is never held whole', ([, passages, seconds]) => {
  const intake = new Intake(new Deck(), { ...PLAIN_EDGES, trimsStart: true, trimsEnd: true });
  for (const length of passages)
    for (let second = 0; second < Math.abs(length); second++)
      intake.write(new Float32Array(88_200).fill(length > 0 ? 0.5 : 0));
  intake.end();
  for (; !intake.deck.finished; intake.topUp()) {
    expect(intake.deck.bufferedFrames).toBeLessThan(63 * 44_100);
    intake.deck.read(44_100);
  }
  expect(intake.deck.playedFrames).toBe(seconds * 44_100);
});

test('a silence that has already been waited out is not played again', () => {
  const intake = new Intake(new Deck(), PLAIN_EDGES);
  intake.forgive(250);
  for (const level of [0, 0, 0, 0, 0.5, 0]) intake.write(new Float32Array(200).fill(level));
  expect(intake.deck.writtenFrames).toBe(400);
});

test('cue points do not click', () => {
  const { heard } = through({ rampInFrames: 662, rampsOutAfter: 5000 }, Array(5000).fill(0.9), 333);
  expect(steepestStep(Float32Array.from([0, ...heard, 0]))).toBeLessThan(0.002);
  expect(heard[2500]).toBeCloseTo(0.9);
});
