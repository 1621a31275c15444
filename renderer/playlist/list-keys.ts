import type { KeyboardEvent, MouseEvent } from 'react';
import { useDesk, type View } from './desk';
import { extendSelection, selectOnly, useSelection } from './selection';

export const hasModifier = (event: MouseEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey;

export const ROW_STEPS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -12,
  PageDown: 12,
  Home: -Infinity,
  End: Infinity,
};

/** Moves about the list. What is done to the selection is in the table of actions. */
export function handleListKey(event: KeyboardEvent, { rows }: View, reveal: (row: number) => void): void {
  if (event.key === 'Escape') useDesk.setState({ query: '' });
  const step = ROW_STEPS[event.key];
  if (!step) return;
  const { focusId } = useSelection.getState();
  const row = Math.min(rows.length - 1, Math.max(0, rows.findIndex(({ id }) => id === focusId) + step));
  const id = rows[row]?.id;
  reveal(row);
  if (event.altKey || id === undefined) return;
  event.preventDefault();
  if (event.shiftKey) extendSelection(rows, id);
  else selectOnly(id);
}
