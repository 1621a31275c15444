import type { DragEvent } from 'react';
import { addPicked, TRACKS_TYPE } from '../library/deeds';
import { send } from '../station/send';
import type { View } from './desk';
import { selectedIds } from './rearrange';

export const ROWS_TYPE = 'application/x-skywave-rows';

export function isDroppable({ dataTransfer }: DragEvent): boolean {
  return ['Files', ROWS_TYPE, TRACKS_TYPE].some((type) => dataTransfer.types.includes(type));
}

/** Takes dragged rows, or files from outside, to just before `row`. */
export function dropAt(event: DragEvent, view: View, row: number): void {
  event.preventDefault();
  event.stopPropagation();
  const { dataTransfer } = event;
  const place = { playlistId: view.playlistId, beforeId: view.rows[row]?.id ?? null };
  if (dataTransfer.types.includes(ROWS_TYPE)) {
    void send('moveEntries', { ...place, ids: selectedIds(view) });
  } else if (dataTransfer.types.includes(TRACKS_TYPE)) {
    void addPicked(place.playlistId, place.beforeId);
  } else {
    const inputs = Array.from(dataTransfer.files, (file) => window.skywave.pathOf(file)).filter(Boolean);
    void send('addInputs', { ...place, inputs });
  }
}
