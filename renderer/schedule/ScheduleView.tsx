import './schedule.css';
import { CalendarClock, Download, Undo2, Upload } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { DAYS, musicIn, nameOfMusic, otherwiseOf, type Schedule, type Slot } from '../../shared/schedule';
import { MINUTE_MS } from '../../shared/time-units';
import { attempt, send } from '../station/send';
import { useSchedule, useStation } from '../station/stores';
import { Check } from '../ui/Field';
import { IconButton } from '../ui/IconButton';
import { toast } from '../ui/toast-store';
import { change, remember, undoChange, useEarlier } from './change';
import { EventDialog } from './EventDialog';
import { FillChoice } from './fields';
import { addFolders, RotationDialog } from './RotationDialog';
import { SlotDialog } from './SlotDialog';
import { WeekGrid } from './WeekGrid';
import { wordsForDays } from './wording';

type Form = { kind: 'slot'; index: number; slot: Slot } | { kind: 'event'; index: number } | { kind: 'rotation' };

async function importSchedule(before: Schedule): Promise<void> {
  const revisionOf = (): number => useStation.getState().scheduleStatus.revision;
  const revision = revisionOf();
  const problem = await attempt('importSchedule');
  if (problem) toast(`${problem} The schedule is as it was.`, { sticky: true });
  else if (revisionOf() !== revision) remember(before);
}

function useNow(): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), MINUTE_MS);
    return () => clearInterval(timer);
  }, []);
  return now;
}

function Week({ schedule, open }: { schedule: Schedule; open(form: Form): void }): ReactElement {
  const problems = useStation(({ scheduleStatus }) => scheduleStatus.problems);
  return (
    <>
      <WeekGrid schedule={schedule} now={useNow()} onEdit={(index, slot) => open({ kind: 'slot', index, slot })} />
      <div className="week-notes">
        <FillChoice
          label="Between slots"
          fill={otherwiseOf(schedule)}
          schedule={schedule}
          isPlain
          onChange={(fill) => change({ otherwise: fill.clock ?? fill })}
        />
        {schedule.events.map(({ at, days, play }, index) => (
          <button key={index} type="button" title={wordsForDays(days)} onClick={() => open({ kind: 'event', index })}>
            <span className="muted figures">{`${days ? `${wordsForDays(days)} ` : ''}${at.replace('*', 'hourly ')}`}</span>
            <span className="one-line">{nameOfMusic(play)}</span>
          </button>
        ))}
      </div>
      <div className="list-foot muted">
        <span className={`one-line spacer ${problems.length > 0 ? 'trouble' : ''}`} title={problems.join('\n')}>
          {problems.length > 0
            ? `Cannot play ${problems.join(' ')}`
            : 'Drag to add or move a slot. A tick marks an event, and a dotted edge a recording.'}
        </span>
        {schedule.timeZone}
      </div>
    </>
  );
}

export function ScheduleView(): ReactElement {
  const { schedule } = useSchedule();
  const { isOn, revision } = useStation(({ scheduleStatus }) => scheduleStatus);
  const canUndo = useEarlier(({ steps }) => steps.length > 0);
  const [form, open] = useState<Form | null>(null);
  useEffect(() => void send('readSchedule'), [revision]);
  if (!schedule) return <section className="view" aria-label="Schedule" />;
  const close = (): void => open(null);
  const isEmpty = musicIn(schedule).length + schedule.week.length === 0;
  const newSlot: Slot = { days: [...DAYS], from: '20:00', to: '22:00', clock: Object.keys(schedule.clocks)[0] ?? '' };
  return (
    <section className="view schedule" aria-label="Schedule">
      <div className="toolbar">
        <Check
          label="Follow this schedule"
          checked={isOn}
          disabled={isEmpty && !isOn}
          onChange={(checked) => send('setScheduleOn', { isOn: checked })}
        />
        <span className="spacer" />
        <button type="button" onClick={() => open({ kind: 'rotation' })}>
          Music and clocks
        </button>
        <button type="button" onClick={() => open({ kind: 'slot', index: -1, slot: newSlot })}>
          Add slot
        </button>
        <button type="button" onClick={() => open({ kind: 'event', index: -1 })}>
          Add event
        </button>
        <IconButton icon={Undo2} label="Undo the last change" disabled={!canUndo} onClick={undoChange} />
        <IconButton icon={Download} label="Import a schedule" onClick={() => importSchedule(schedule)} />
        <IconButton
          icon={Upload}
          label="Export the schedule"
          disabled={isEmpty}
          onClick={() => send('exportSchedule')}
        />
      </div>
      {isEmpty ? (
        <div className="empty">
          <CalendarClock size={40} strokeWidth={1.25} className="muted" aria-hidden />
          <h3>Let the station run itself</h3>
          <p className="muted">Choose folders to rotate, such as songs and jingles. Then add shows and news.</p>
          <div className="empty-buttons">
            <button type="button" onClick={() => addFolders(schedule)}>
              Choose folders…
            </button>
          </div>
        </div>
      ) : (
        <Week schedule={schedule} open={open} />
      )}
      {form?.kind === 'slot' && (
        <SlotDialog schedule={schedule} index={form.index} initial={form.slot} onClose={close} />
      )}
      {form?.kind === 'event' && <EventDialog schedule={schedule} index={form.index} onClose={close} />}
      {form?.kind === 'rotation' && <RotationDialog schedule={schedule} onClose={close} />}
    </section>
  );
}
