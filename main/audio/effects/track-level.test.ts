import { expect, test } from 'vitest';
import { UNTOUCHED_SOUND } from '../../../shared/sound';
import { Deck } from '../deck';
import { TrackLevel } from './track-level';

test('a loudness that is learned late, or a new target, is glided to at 1 dB a second', () => {
  const source = { sound: { ...UNTOUCHED_SOUND, normalize: true }, lufs: undefined };
  const level = new TrackLevel(() => source.lufs, source);
  const deck = new Deck(level.gain);
  deck.write(new Float32Array(88_200));
  const after = (seconds) => {
    level.steer(deck);
    deck.read(1);
    for (let frame = 0; frame < seconds * 44_100; frame++) level.gain.next();
    return Math.round(level.gain.decibels * 10) / 10;
  };
  expect(after(1)).toBe(0);
  source.lufs = -26;
  expect([after(1), after(4), after(10)]).toEqual([1, 5, 10]);
  source.sound = { ...source.sound, targetLufs: -20 };
  expect([after(1), after(10)]).toEqual([9, 6]);
  source.sound = UNTOUCHED_SOUND;
  expect([after(1), after(10)]).toEqual([5, 0]);
});
