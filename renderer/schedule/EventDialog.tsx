import { type ReactElement, useState } from 'react';
import { DAYS, type Schedule, type TimedEvent } from '../../shared/schedule';
import { Choice, Field } from '../ui/Field';
import { withItem } from './change';
import { DayButtons, PathField, StartChoice } from './fields';
import { ItemDialog } from './ItemDialog';

const REPEATS = [
  ['*', 'Every hour'],
  ['day', 'Once a day'],
] as const;

export function EventDialog({
  schedule,
  index,
  onClose,
}: {
  schedule: Schedule;
  index: number;
  onClose(): void;
}): ReactElement {
  const [event, setEvent] = useState<TimedEvent>(schedule.events[index] ?? { at: '*:00', play: '', start: 'exact' });
  const set = (change: Partial<TimedEvent>): void => setEvent((before) => ({ ...before, ...change }));
  const [hour, minute = ''] = event.at.split(':');
  const padded = { ...event, at: `${hour}:${minute.replace(/^\d$/, '0$&')}` };
  return (
    <ItemDialog
      noun="event"
      isNew={index < 0}
      changeOf={(isKept) => ({ events: withItem(schedule.events, index, isKept ? padded : null) })}
      onClose={onClose}
    >
      <PathField path={event.play} onChange={(play) => set({ play })} />
      <div className="pair">
        <Choice
          label="Plays"
          value={hour === '*' ? '*' : 'day'}
          options={REPEATS}
          onChange={(repeat) => set({ at: `${repeat === '*' ? '*' : '12'}:${minute.padStart(2, '0')}` })}
        />
        {hour === '*' ? (
          <Field
            label="Minutes past"
            type="number"
            min={0}
            max={59}
            value={minute}
            onChange={(text) => set({ at: `*:${text}` })}
          />
        ) : (
          <Field label="At" type="time" value={event.at} onChange={(at) => set({ at })} />
        )}
      </div>
      <DayButtons
        days={event.days ?? DAYS}
        onChange={(days) => set({ days: days.length === DAYS.length ? undefined : days })}
      />
      <StartChoice start={event.start} onChange={(start) => set({ start })} />
    </ItemDialog>
  );
}
