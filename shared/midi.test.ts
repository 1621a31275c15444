import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deviceName, lightMessage, readMidi, SoftTakeover } from './midi';

test('notes, controls and bends are read, and a note at no velocity is a release', () => {
  const read = (...bytes) => readMidi('pad', bytes);
  expect(read(0x92, 36, 127)).toEqual({ device: 'pad', kind: 'note', channel: 2, number: 36, value: 1 });
  expect([read(0x92, 36, 0).value, read(0x82, 36, 64).value]).toEqual([0, 0]);
  expect(read(0xbf, 7, 127)).toMatchObject({ kind: 'cc', channel: 15, number: 7, value: 1 });
  expect(read(0xe0, 127, 127)).toMatchObject({ kind: 'bend', value: 1 });
  for (const other of [[0xf8], [0xfe], [0xf0, 1, 0xf7], [0xa0, 1, 1], [0xc0, 1]]) expect(read(...other)).toBeNull();
  expect(deviceName('2- Launchpad')).toBe('Launchpad');
});

test('any bytes give a value from 0 to 1 or nothing, and a light is sent to the button that it is in', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 2, maxLength: 4 }), (bytes) => {
      const message = readMidi('', bytes);
      expect(message === null || (message.value >= 0 && message.value <= 1)).toBe(true);
      if (message && message.kind !== 'bend')
        expect(readMidi('', lightMessage(message, true))).toEqual({ ...message, value: 1 });
    }),
  );
});

test('a fader does nothing until it reaches or passes the value, and lets go when something else moves that', () => {
  const fader = new SoftTakeover();
  expect([0.1, 0.3, 0.5].map((position) => fader.takes(position, 0.8))).toEqual([false, false, false]);
  expect(fader.takes(0.95, 0.8)).toBe(true);
  expect(fader.takes(0.4, 0.95)).toBe(true);
  // The mouse has moved it.
  expect([0.45, 0.3].map((position) => fader.takes(position, 0.1))).toEqual([false, false]);
  expect(fader.takes(0.11, 0.1)).toBe(true);
});

test('a fader keeps its hold however late and rounded the value comes back', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(127), { minLength: 1 }), fc.nat(8), (moves, lag) => {
      const [fader, positions] = [new SoftTakeover(), [moves[0], ...moves].map((step) => step / 127)];
      for (const [index, position] of positions.entries()) {
        const value = Math.round(positions[Math.max(0, index - 1 - lag)] * 56) / 56;
        expect(fader.takes(position, value, 0.5 / 56)).toBe(true);
      }
    }),
  );
});
