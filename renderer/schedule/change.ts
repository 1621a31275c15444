import { create } from 'zustand';
import type { Schedule } from '../../shared/schedule';
import { attempt, send } from '../station/send';
import { useSchedule } from '../station/stores';
import { toast } from '../ui/toast-store';

const MAX_STEPS = 100;

/** The schedule as it was before each change. */
export const useEarlier = create<{ steps: Schedule[] }>(() => ({ steps: [] }));

export function remember(schedule: Schedule): void {
  useEarlier.setState(({ steps }) => ({ steps: [...steps, schedule].slice(-MAX_STEPS) }));
}

/** It shows at once, and is taken back if the studio refuses. Resolves to why, or `null`. */
export async function tryChange(change: Partial<Schedule>): Promise<string | null> {
  const before = useSchedule.getState().schedule;
  if (!before) return null;
  const schedule = { ...before, ...change };
  useSchedule.setState({ schedule });
  const problem = await attempt('setSchedule', { schedule });
  if (problem) useSchedule.setState({ schedule: before });
  else remember(before);
  return problem;
}

export async function change(changed: Partial<Schedule>): Promise<void> {
  const problem = await tryChange(changed);
  if (problem) toast(problem);
}

export function undoChange(): void {
  const { steps } = useEarlier.getState();
  const schedule = steps.at(-1);
  useEarlier.setState({ steps: steps.slice(0, -1) });
  if (schedule) void send('setSchedule', { schedule });
}

/** With `item` at `index`, or without what was there. An index of -1 adds it. */
export const withItem = <Item>(items: readonly Item[], index: number, item: Item | null): Item[] =>
  items.toSpliced(index < 0 ? items.length : index, 1, ...(item ? [item] : []));
