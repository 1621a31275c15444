import type { ReactElement } from 'react';
import { useSecond } from '../station/each-second';
import { clockTime } from '../ui/clock-time';

export function TimeOfDay(): ReactElement {
  const now = useSecond(({ now }) => now);
  return (
    <time role="timer" className="time-of-day figures" aria-label="Time of day">
      {clockTime(now)}
    </time>
  );
}
