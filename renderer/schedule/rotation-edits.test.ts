import { expect, test } from 'vitest';
import { otherwiseOf } from '../../shared/schedule';
import { scheduleSchema } from '../../shared/schedule-schema';
import { withCategoryNamed, withClockNamed } from './rotation-edits';

const schedule = scheduleSchema.parse({
  ...{ version: 1, timeZone: 'UTC', rules: { exempt: ['Idents'] } },
  categories: { Idents: ['/idents'], Hits: ['/hits'] },
  clocks: { Day: ['Idents', 'Hits', 'Idents'], Night: ['Hits'] },
  week: [
    { from: '00:00', to: '06:00', clock: 'Night' },
    { from: '20:00', to: '22:00', live: 'line' },
  ],
});
const after = (change) => scheduleSchema.parse({ ...schedule, ...change });

test('a renamed category keeps its music, its turns and its freedom from rules', () => {
  expect(after(withCategoryNamed(schedule, 'Idents', 'Jingles'))).toMatchObject({
    categories: { Jingles: ['/idents'] },
    clocks: { Day: ['Jingles', 'Hits', 'Jingles'] },
    rules: { exempt: ['Jingles'] },
  });
});

test.each([
  ['Late', 'Late'],
  ['Day', 'Day 2'],
  // A number comes first among an object's keys, where it would take over between the slots.
  ['80', '80'],
])('a clock renamed to %s plays just where it did', (wanted, name) => {
  const renamed = after(withClockNamed(schedule, 'Night', wanted));
  expect(renamed.clocks).toEqual({ Day: schedule.clocks.Day, [name]: ['Hits'] });
  expect([renamed.week.map(({ clock }) => clock), otherwiseOf(renamed)]).toEqual([[name, undefined], { clock: 'Day' }]);
});

test('the clock between the slots is followed to its new name', () => {
  expect(otherwiseOf(after(withClockNamed(schedule, 'Day', 'Noon')))).toEqual({ clock: 'Noon' });
});
