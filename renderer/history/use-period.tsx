import { type ReactElement, useState } from 'react';
import { DAY_MS } from '../../shared/time-units';
import { formatMoment } from '../../shared/wording';
import { Field } from '../ui/Field';

const dayOf = (time: number): string => formatMoment(time).slice(0, 10);

export interface Period {
  from: number;
  to: number;
}

/** Whole local days, at first the last 30, and the fields that choose them. */
export function usePeriod(): [Period, ReactElement] {
  const [firstDay, setFirstDay] = useState(dayOf(Date.now() - 30 * DAY_MS));
  const [lastDay, setLastDay] = useState(dayOf(Date.now()));
  // A day that is not filled in leaves that end open.
  const from = Math.max(0, Date.parse(`${firstDay}T00:00`) || 0);
  const to = Math.max(0, Date.parse(`${lastDay}T24:00`) || Date.parse('9999-01-01'));
  const fields = (
    <>
      <Field label="From" type="date" value={firstDay} onChange={setFirstDay} />
      <Field label="To" type="date" value={lastDay} onChange={setLastDay} />
    </>
  );
  return [{ from, to }, fields];
}
