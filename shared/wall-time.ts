import { Temporal } from 'temporal-polyfill';
import { DAY_MS } from './time-units';

const MAX_DAYS_KEPT = 64;

/** A zone's offsets around one day, and the instant at which it goes from one to the other. */
interface Offsets {
  before: number;
  after: number;
  changeAt: number;
}

const known = new Map<string, Offsets>();

const zoned = (zone: string, instant: number): Temporal.ZonedDateTime =>
  Temporal.Instant.fromEpochMilliseconds(Math.round(instant)).toZonedDateTimeISO(zone);

function offsetsAround(zone: string, time: number): Offsets {
  const day = Math.floor(time / DAY_MS);
  const found = known.get(`${zone} ${day}`);
  if (found) return found;
  const [first, last] = [zoned(zone, (day - 1) * DAY_MS), zoned(zone, (day + 2) * DAY_MS)];
  const [before, after] = [first.offsetNanoseconds / 1e6, last.offsetNanoseconds / 1e6];
  const changeAt = (before !== after && first.getTimeZoneTransition('next')?.epochMilliseconds) || 0;
  if (known.size >= MAX_DAYS_KEPT) known.clear();
  known.set(`${zone} ${day}`, { before, after, changeAt });
  return { before, after, changeAt };
}

/** What the zone's clocks show at an instant, as milliseconds since they showed 1970. */
export function wallOf(zone: string, instant: number): number {
  const { before, after, changeAt } = offsetsAround(zone, instant);
  return instant + (instant < changeAt ? before : after);
}

/** When the zone's clocks show this: never in the hour that spring skips, and twice in the one that autumn repeats. */
export function instantsOf(zone: string, wall: number): number[] {
  const { before, after, changeAt } = offsetsAround(zone, wall);
  return [...(wall - before < changeAt ? [wall - before] : []), ...(wall - after >= changeAt ? [wall - after] : [])];
}

/** A skipped time comes just after the gap, and a repeated one the first time. */
export const instantOf = (zone: string, wall: number): number =>
  instantsOf(zone, wall)[0] ?? offsetsAround(zone, wall).changeAt;

/** 0 is Monday. */
export const weekdayOf = (wall: number): number => (new Date(wall).getUTCDay() + 6) % 7;

/** ISO 8601, with the zone's offset. */
export const isoIn = (zone: string, instant: number): string =>
  zoned(zone, instant).toString({ timeZoneName: 'never' });

/** ISO 8601, which without an offset is the zone's wall time. Throws a RangeError. */
export function parseIn(zone: string, text: string): number {
  if (/[T ].*(z|[+-]\d\d(:?\d\d)?)$/i.test(text)) return Temporal.Instant.from(text).epochMilliseconds;
  return instantOf(zone, Temporal.PlainDateTime.from(text).toZonedDateTime('UTC').epochMilliseconds);
}
