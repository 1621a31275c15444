import { DAY_MINUTES, DAYS, type Day, lengthOfSlot, minutesOf, type Slot, timeOf } from '../../shared/schedule';

export const STEP_MINUTES = 15;

export type Grip = 'whole' | 'start' | 'end';

export const dayAfter = (day: Day, days: number): Day => DAYS[(((DAYS.indexOf(day) + days) % 7) + 7) % 7] as Day;

export const inWeekOrder = (days: readonly Day[]): Day[] => DAYS.filter((day) => days.includes(day));

/**
 * A slot after a drag or a key, and where the run that was held is now. Its times change on all of its days, and only that
 * run changes its day, if the new one is free.
 */
export function reshaped(slot: Slot, day: Day, grip: Grip, minutes: number, rows = 0): { slot: Slot; day: Day } {
  const [start, length] = [minutesOf(slot.from), lengthOfSlot(slot)];
  const shortest = Math.min(STEP_MINUTES, length);
  const wanted = grip === 'whole' ? length : length + (grip === 'end' ? minutes : -minutes);
  const newLength = Math.max(shortest, Math.min(DAY_MINUTES, wanted));
  const newStart = start + (grip === 'whole' ? minutes : grip === 'start' ? length - newLength : 0);
  const overMidnight = Math.floor(newStart / DAY_MINUTES);
  const [days, held] = [slot.days.map((each) => dayAfter(each, overMidnight)), dayAfter(day, overMidnight)];
  const target = grip === 'whole' && !days.includes(dayAfter(held, rows)) ? dayAfter(held, rows) : held;
  const to = timeOf(newStart + newLength).replace('00:00', '24:00');
  return {
    slot: {
      ...slot,
      from: timeOf(newStart),
      to,
      days: inWeekOrder(days.map((each) => (each === held ? target : each))),
    },
    day: target,
  };
}
