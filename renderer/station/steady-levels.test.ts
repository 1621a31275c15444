import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aSecondOn, isJump } from './steady-levels';
import { SILENT } from './stores';

const at = (seconds, entryId = 1) => ({ ...SILENT, entryId, positionSeconds: seconds, elapsedSeconds: 100 + seconds });

test('a counter that is read once a second, from levels of any age, goes up by one each time', () => {
  const ages = fc.array(fc.integer({ min: 0, max: 200 }), { minLength: 2, maxLength: 50 });
  fc.assert(
    fc.property(fc.integer({ min: 1000, max: 2000 }), ages, (phaseMs, agesMs) => {
      const readings = agesMs.map((ageMs, second) => at(second + (phaseMs - ageMs + 0.5) / 1000));
      readings.reduce((shown, latest) => {
        const next = aSecondOn(shown, latest);
        expect(Math.floor(next.positionSeconds) - Math.floor(shown.positionSeconds)).toBe(1);
        expect(Math.floor(next.elapsedSeconds) - Math.floor(shown.elapsedSeconds)).toBe(1);
        return next;
      });
    }),
  );
});

test('it stands still in a pause, and a new track, a seek or a stop is shown at once', () => {
  expect(aSecondOn(at(5), at(5))).toEqual(at(5));
  const changes = [at(5.06), at(5.06, 2), at(10), at(0), SILENT];
  expect(changes.map((now) => isJump(at(5), now))).toEqual([false, true, true, true, true]);
});
