import { expect, test } from 'vitest';
import { dueAt } from './show-timer';

const minutes = (count) => count && count * 60_000;

test.each([
  ['before the start', 59, 60, 120, undefined],
  ['at the start', 60, 60, 120, 'start'],
  ['late, within the show', 110, 60, 120, 'start'],
  ['late, with no end', 75, 60, null, 'missed'],
  ['after the whole show', 130, 60, 120, 'missed'],
  ['during the show', 90, null, 120, undefined],
  ['at the end', 120, null, 120, 'stop'],
])('%s', (_, now, start, stop, deed) => {
  const due = dueAt(minutes(now), { startsAt: minutes(start), stopsAt: minutes(stop) });
  expect(due?.deed).toBe(deed);
  if (due) expect(dueAt(minutes(now), due.left)).toBeNull();
});
