import { type ReactElement, useEffect, useState } from 'react';
import { clockTime } from '../ui/clock-time';

export function TimeOfDay(): ReactElement {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setTimeout(() => setNow(Math.max(Date.now(), now + 1)), 1000 - (now % 1000));
    return () => clearTimeout(timer);
  }, [now]);
  return (
    <time role="timer" className="time-of-day figures" aria-label="Time of day">
      {clockTime(Date.now())}
    </time>
  );
}
