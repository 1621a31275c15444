import type { Schedule } from '../../shared/schedule';
import { DAY_MS, MINUTE_MS } from '../../shared/time-units';
import { instantOf, wallOf, weekdayOf } from '../../shared/wall-time';
import { airedEventsBetween, type Occurrence, occurrencesBetween } from '../../shared/week';

/** A place in the grid: a day, counted from Monday, and a share of it. */
export interface Spot {
  row: number;
  left: number;
}

/** As much of a slot's run as is on one day. */
export interface Piece extends Spot {
  occurrence: Occurrence;
  width: number;
  hasStart: boolean;
  hasEnd: boolean;
}

/** This week, at the times that the playout will keep, a change of the clocks included. */
export function layOut(schedule: Schedule, now: number): { pieces: Piece[]; events: Spot[]; now: Spot } {
  const zone = schedule.timeZone;
  const today = wallOf(zone, now);
  const monday = (Math.floor(today / DAY_MS) - weekdayOf(today)) * DAY_MS;
  const [from, to] = [instantOf(zone, monday), instantOf(zone, monday + 7 * DAY_MS)];
  const daysIn = (instant: number): number => (wallOf(zone, instant) - monday) / DAY_MS;
  const spotOf = (instant: number): Spot => ({ row: Math.floor(daysIn(instant)), left: daysIn(instant) % 1 });
  const occurrences = occurrencesBetween(schedule, from, to);
  const pieces = occurrences.flatMap((occurrence) => {
    const [start, end] = [daysIn(occurrence.from), daysIn(occurrence.to)];
    return [Math.floor(start), Math.floor(start) + 1].flatMap((row) => {
      const [left, right] = [Math.max(0, start - row), Math.min(1, end - row)];
      const isShown = row >= 0 && row < 7 && (right - left) * DAY_MS > MINUTE_MS / 2;
      return isShown
        ? { occurrence, row, left, width: right - left, hasStart: start >= row, hasEnd: end <= row + 1 }
        : [];
    });
  });
  return {
    pieces,
    events: airedEventsBetween(schedule, from, to, occurrences).map(({ at }) => spotOf(at)),
    now: spotOf(now),
  };
}
