import {
  DAYS,
  type Day,
  kindOfFill,
  lengthOfSlot,
  minutesOf,
  otherwiseOf,
  type Schedule,
  type Slot,
  type TimedEvent,
} from './schedule';
import { DAY_MS, MINUTE_MS } from './time-units';
import { instantOf, instantsOf, wallOf, weekdayOf } from './wall-time';

// The grid and the playout both take their times from here.

/** One day's run of a slot. `index` is the slot's place in the week's list. */
export interface Occurrence {
  slot: Slot;
  index: number;
  day: Day;
  from: number;
  to: number;
}

export interface EventTime {
  event: TimedEvent;
  index: number;
  at: number;
}

/** Each day's wall time at midnight, from the day before on, since a slot may run over from that. */
function* daysOver(zone: string, from: number, to: number): Generator<[midnight: number, Day]> {
  const last = wallOf(zone, to);
  for (let midnight = (Math.floor(wallOf(zone, from) / DAY_MS) - 1) * DAY_MS; midnight <= last; midnight += DAY_MS)
    yield [midnight, DAYS[weekdayOf(midnight)] as Day];
}

/** Where they overlap, the last in this order wins: the shorter, or else the one on fewer days, or else the later. */
export function occurrencesBetween({ timeZone, week }: Schedule, from: number, to: number): Occurrence[] {
  const all: Occurrence[] = [];
  for (const [midnight, day] of daysOver(timeZone, from, to))
    for (const [index, slot] of week.entries()) {
      if (!slot.days.includes(day)) continue;
      const start = midnight + minutesOf(slot.from) * MINUTE_MS;
      const end = start + lengthOfSlot(slot) * MINUTE_MS;
      all.push({ slot, index, day, from: instantOf(timeZone, start), to: instantOf(timeZone, end) });
    }
  return all
    .filter((each) => each.from < to && each.to > Math.max(from, each.from))
    .sort(
      (a, b) =>
        lengthOfSlot(b.slot) - lengthOfSlot(a.slot) ||
        b.slot.days.length - a.slot.days.length ||
        a.from - b.from ||
        a.index - b.index,
    );
}

/** In order, with `to` left out. An hourly one comes in each hour that there is, so 23 or 25 times as the clocks change. */
export function eventsBetween({ timeZone, events }: Schedule, from: number, to: number): EventTime[] {
  const all: EventTime[] = [];
  for (const [midnight, day] of daysOver(timeZone, from, to))
    for (const [index, event] of events.entries()) {
      if (event.days && !event.days.includes(day)) continue;
      const wallAt = (time: string): number => midnight + minutesOf(time) * MINUTE_MS;
      const inHour = (_: unknown, hour: number): number[] =>
        instantsOf(timeZone, wallAt(event.at.replace('*', String(hour))));
      const times = event.at.startsWith('*')
        ? Array.from({ length: 24 }, inHour).flat()
        : [instantOf(timeZone, wallAt(event.at))];
      for (const at of times) if (at >= from && at < to) all.push({ event, index, at });
    }
  return all.sort((a, b) => a.at - b.at || a.index - b.index);
}

/** The run that is heard at `time`, of those in the order of `occurrencesBetween`. */
export const winnerAt = (occurrences: Occurrence[], time: number): Occurrence | undefined =>
  occurrences.findLast(({ slot, from, to }) => from <= time && time < to && kindOfFill(slot));

/** Those that will be played: none in a live slot, or off the air. `occurrences` must cover the same time. */
export function airedEventsBetween(
  schedule: Schedule,
  from: number,
  to: number,
  occurrences: Occurrence[],
): EventTime[] {
  return eventsBetween(schedule, from, to).filter(({ at }) => {
    const { live, off } = winnerAt(occurrences, at)?.slot ?? otherwiseOf(schedule);
    return !live && !off;
  });
}
