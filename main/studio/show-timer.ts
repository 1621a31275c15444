import type { Preferences } from '../../shared/settings';

/** A start that was missed by more than this, with the computer off or asleep, is let go unless the show has an end. */
const MAX_LATE_MS = 10 * 60_000;

export type Times = Pick<Preferences, 'startsAt' | 'stopsAt'>;

/** What the timer must do now, and the times that are left afterwards; `null` if nothing is due. */
export function dueAt(
  now: number,
  { startsAt, stopsAt }: Times,
): { deed: 'start' | 'stop' | 'missed'; left: Times } | null {
  const isOver = stopsAt !== null && now >= stopsAt;
  if (startsAt === null || now < startsAt) return isOver ? { deed: 'stop', left: { startsAt, stopsAt: null } } : null;
  const isMissed = isOver || (stopsAt === null && now - startsAt > MAX_LATE_MS);
  return { deed: isMissed ? 'missed' : 'start', left: { startsAt: null, stopsAt: isOver ? null : stopsAt } };
}
