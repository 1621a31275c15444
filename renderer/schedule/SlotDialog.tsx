import { type ReactElement, useState } from 'react';
import { type Fill, kindOfFill, type Schedule, type Slot } from '../../shared/schedule';
import { Check, Field } from '../ui/Field';
import { withItem } from './change';
import { DayButtons, FillChoice, PathField, StartChoice } from './fields';
import { ItemDialog } from './ItemDialog';

interface Props {
  schedule: Schedule;
  index: number;
  initial: Slot;
  onClose(): void;
}

export function SlotDialog({ schedule, index, initial, onClose }: Props): ReactElement {
  const isClockless = initial.clock !== undefined && !Object.hasOwn(schedule.clocks, initial.clock);
  const [slot, setSlot] = useState<Slot>(isClockless ? { ...initial, clock: undefined, play: '' } : initial);
  const set = (change: Partial<Slot>): void => setSlot((before) => ({ ...before, ...change }));
  const { days, from, to, start, record } = slot;
  const kind = kindOfFill(slot);
  const setFill = (fill: Fill): void =>
    setSlot({ days, from, to, start, record: !kindOfFill(fill) || (kind && record), ...fill });
  return (
    <ItemDialog
      noun="slot"
      isNew={index < 0}
      changeOf={(isKept) => ({ week: withItem(schedule.week, index, isKept ? slot : null) })}
      onClose={onClose}
    >
      <FillChoice label="Plays" fill={slot} schedule={schedule} onChange={setFill} />
      {slot.play !== undefined && <PathField path={slot.play} onChange={(play) => set({ play })} />}
      {slot.relay !== undefined && (
        <Field label="Its address" placeholder="https://" value={slot.relay} onChange={(relay) => set({ relay })} />
      )}
      <DayButtons days={days} onChange={(chosen) => set({ days: chosen })} />
      <div className="pair">
        <Field label="From" type="time" value={from} onChange={(time) => set({ from: time })} />
        <Field
          label="To"
          type="time"
          value={to.replace('24:00', '00:00')}
          onChange={(time) => set({ to: time.replace('00:00', '24:00') })}
        />
      </div>
      {(kind === 'clock' || kind === 'play' || kind === 'playlist') && (
        <StartChoice start={start ?? 'next'} onChange={(chosen) => set({ start: chosen })} />
      )}
      {kind && kind !== 'off' && (
        <Check
          label="Record it"
          checked={record ?? false}
          onChange={(checked) => set({ record: checked || undefined })}
        />
      )}
    </ItemDialog>
  );
}
