import {
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import {
  DAY_MINUTES,
  DAYS,
  type Day,
  kindOfFill,
  nameOfFill,
  type Schedule,
  type Slot,
  timeOf,
} from '../../shared/schedule';
import { twoDigits } from '../../shared/wording';
import { change, withItem } from './change';
import { dayAfter, type Grip, reshaped, STEP_MINUTES } from './reshape';
import { layOut, type Piece, type Spot } from './week-layout';
import { nameOfDay } from './wording';

const HOURS = [0, 3, 6, 9, 12, 15, 18, 21];
const HUES = [200, 150, 265, 95, 310, 175, 230];
/** A press that moves less is a click. */
const SLOP_PIXELS = 4;

interface Props {
  schedule: Schedule;
  now: number;
  /** An index of -1 is a new slot. */
  onEdit(index: number, slot: Slot): void;
}

const percent = (share: number): string => `${share * 100}%`;
const placeOf = ({ row, left }: Spot): CSSProperties => ({ top: percent(row / 7), left: percent(left) });
const snapped = (share: number): number => Math.round((share * DAY_MINUTES) / STEP_MINUTES) * STEP_MINUTES;

function Block({ piece, clocks }: { piece: Piece; clocks: string[] }): ReactElement {
  const { slot, index, day } = piece.occurrence;
  const label = `${nameOfFill(slot)}, ${nameOfDay(day)} ${slot.from} to ${slot.to}`;
  const hue = HUES[(slot.clock ? clocks.indexOf(slot.clock) : clocks.length + index) % HUES.length];
  return (
    <button
      type="button"
      className="slot"
      data-slot={index}
      data-day={day}
      data-kind={kindOfFill(slot) ?? 'record'}
      data-records={slot.record}
      aria-label={label}
      title={label}
      style={{ ...placeOf(piece), width: percent(piece.width), '--hue': hue } as CSSProperties}
    >
      {piece.hasStart && <span data-grip="start" />}
      <b className="one-line">{nameOfFill(slot)}</b>
      <small className="one-line figures">{`${slot.from}–${slot.to}`}</small>
      {piece.hasEnd && <span data-grip="end" />}
    </button>
  );
}

export function WeekGrid({ schedule, now, onEdit }: Props): ReactElement {
  const grid = useRef<HTMLDivElement>(null);
  const [dragged, setDragged] = useState<Slot[] | null>(null);
  /** The run that a key has moved, which is drawn anew and must keep the focus. */
  const focused = useRef<string | null>(null);
  const { pieces, events, now: today } = layOut({ ...schedule, week: dragged ?? schedule.week }, now);
  useLayoutEffect(() => {
    if (focused.current) (grid.current?.querySelector<HTMLElement>(focused.current) ?? grid.current)?.focus();
    focused.current = null;
  });

  function runAt(target: EventTarget): { index: number; day: Day; slot: Slot } | undefined {
    const { slot: index, day } = (target as Element).closest<HTMLElement>('.slot')?.dataset ?? {};
    const slot = schedule.week[Number(index)];
    return slot && { index: Number(index), day: day as Day, slot };
  }

  function press({
    target,
    currentTarget: area,
    clientX,
    clientY,
    pointerId,
    button,
  }: PointerEvent<HTMLElement>): void {
    if (button !== 0) return;
    const [box, run] = [area.getBoundingClientRect(), runAt(target)];
    const grip = ((target as HTMLElement).dataset.grip ?? 'whole') as Grip;
    const rowAt = (y: number): number => Math.max(0, Math.min(6, Math.floor(((y - box.top) / box.height) * 7)));
    const minutesAt = (x: number): number => Math.max(0, Math.min(DAY_MINUTES, snapped((x - box.left) / box.width)));
    function slotAt({ x, y }: globalThis.PointerEvent): Slot {
      if (run)
        return reshaped(run.slot, run.day, grip, snapped((x - clientX) / box.width), rowAt(y) - rowAt(clientY)).slot;
      const [from = 0, to = 0] = [minutesAt(clientX), minutesAt(x)].sort((a, b) => a - b);
      const days = DAYS.slice(Math.min(rowAt(clientY), rowAt(y)), Math.max(rowAt(clientY), rowAt(y)) + 1);
      return {
        days,
        from: timeOf(from),
        to: timeOf(to > from ? to : from + 60),
        clock: Object.keys(schedule.clocks)[0] ?? 'New slot',
      };
    }
    const listening = new AbortController();
    const on = (
      name: 'pointermove' | 'pointerup' | 'lostpointercapture',
      listener: (event: globalThis.PointerEvent) => void,
    ): void => area.addEventListener(name, listener, listening);
    let hasMoved = false;
    area.setPointerCapture(pointerId);
    on('pointermove', (event) => {
      hasMoved ||= Math.hypot(event.x - clientX, event.y - clientY) > SLOP_PIXELS;
      if (hasMoved) setDragged(withItem(schedule.week, run?.index ?? -1, slotAt(event)));
    });
    on('pointerup', (event) => {
      if (run && hasMoved) void change({ week: withItem(schedule.week, run.index, slotAt(event)) });
      else onEdit(run?.index ?? -1, run?.slot ?? slotAt(event));
    });
    on('lostpointercapture', () => {
      listening.abort();
      setDragged(null);
    });
  }

  function handleKey(event: KeyboardEvent): void {
    const run = runAt(event.target);
    if (!run || event.ctrlKey || event.metaKey || event.altKey) return;
    const { index, slot, day } = run;
    const [across, down] = ({ ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[
      event.key
    ] ?? []) as number[];
    if (event.key === 'Enter' || event.key === ' ') {
      onEdit(index, slot);
    } else if (event.key === 'Delete' || event.key === 'Backspace') {
      const days = slot.days.filter((each) => each !== day);
      focused.current = '.slot';
      void change({ week: withItem(schedule.week, index, days.length > 0 ? { ...slot, days } : null) });
    } else if (across !== undefined && down !== undefined) {
      const freeRow = [1, 2, 3, 4, 5, 6].find((rows) => !slot.days.includes(dayAfter(day, rows * down))) ?? 0;
      const moved = reshaped(slot, day, event.shiftKey ? 'end' : 'whole', across * STEP_MINUTES, down * freeRow);
      focused.current = `[data-slot="${index}"][data-day="${moved.day}"]`;
      void change({ week: withItem(schedule.week, index, moved.slot) });
    } else return;
    event.preventDefault();
  }

  return (
    <div className="week">
      <div className="week-hours muted figures" aria-hidden>
        {HOURS.map((hour) => (
          <span key={hour}>{twoDigits(hour)}:00</span>
        ))}
      </div>
      <div className="week-days" aria-hidden>
        {DAYS.map((day, row) => (
          <span key={day} className={row === today.row ? '' : 'muted'}>
            {nameOfDay(day)}
          </span>
        ))}
      </div>
      {/* biome-ignore lint/a11y/useSemanticElements: a fieldset's box cannot be measured for dragging as simply */}
      <div
        ref={grid}
        role="group"
        aria-label="Week"
        className="week-grid"
        tabIndex={-1}
        onPointerDown={press}
        onKeyDown={handleKey}
      >
        {pieces.map((piece) => (
          <Block
            key={`${piece.occurrence.index} ${piece.row} ${piece.hasStart}`}
            piece={piece}
            clocks={Object.keys(schedule.clocks)}
          />
        ))}
        <svg className="week-marks" viewBox="0 0 1 7" preserveAspectRatio="none" aria-hidden="true">
          <path d={events.map(({ row, left }) => `M${left} ${row}v0.16`).join('')} />
          <path className="week-now" d={`M${today.left} ${today.row}v1`} />
        </svg>
      </div>
    </div>
  );
}
