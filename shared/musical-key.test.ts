import { expect, test } from 'vitest';
import { ALL_KEYS, camelotOf, compatibleKeys } from './musical-key';

test.for([
  ['8A', ['8A', '08a', '8 A', '1m', 'Am', 'A minor', 'Amin', 'a-moll', '8A - Am', 'Am/8A']],
  ['8B', ['C', 'Cmaj', 'C major', '1d', 'C-Dur']],
  ['1A', ['G#m', 'Abm', 'A♭m', 'A flat minor', '6m']],
  ['1B', ['B', '6d']],
  ['3A', ['Bbm', 'A#m', 'bbm']],
  ['6B', ['Bb']],
  ['10A', ['Bm']],
  ['12B', ['E', '5d']],
  [null, ['', 'o', 'H', '13A', '0A', 'Acid', 'All', '8', 'A good one']],
])('the key %s is known in every notation', ([camelot, spellings]) => {
  for (const spelling of spellings) expect(camelotOf(spelling), spelling).toBe(camelot);
});

test('the wheel has 24 keys, and two that fit do so both ways', () => {
  expect(new Set(ALL_KEYS.map(({ camelot }) => camelot)).size).toBe(24);
  expect(compatibleKeys('12A')).toEqual(['12A', '1A', '11A', '12B']);
  for (const { camelot, name } of ALL_KEYS) {
    expect(camelotOf(name)).toBe(camelot);
    for (const other of compatibleKeys(camelot)) expect(compatibleKeys(other)).toContain(camelot);
  }
});
