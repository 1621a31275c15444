import { type Entry, playingSeconds, runsInto } from '../../shared/entry';
import { type Cursor, upcoming } from '../../shared/running-order';
import { overlapOf } from '../../shared/sound';

export interface Schedule {
  /** For each upcoming entry, the seconds from the end of the playing track to its start. */
  offsets: ReadonlyMap<number, number>;
  /** When the list runs out or stops; `null` if it loops, or a length on the way is unknown. */
  end: number | null;
}

export function scheduleOf(
  entries: readonly Entry[],
  cursor: Cursor,
  playing: Entry | undefined,
  crossfade = 0,
): Schedule {
  const offsets = new Map<number, number>();
  let seconds = 0;
  let before = playing;
  if (playing?.stopAfter) return { offsets, end: 0 };
  // How long a pause will last, nobody knows.
  if (playing?.pauseAfter) return { offsets, end: null };
  for (const { entry } of upcoming(entries, cursor)) {
    const length = playingSeconds(entry);
    if (before && !runsInto(before, entry)) seconds -= overlapOf(crossfade, playingSeconds(before), length);
    before = entry;
    if (!offsets.has(entry.id) && entry.id !== playing?.id) offsets.set(entry.id, seconds);
    if (length === null || entry.pauseAfter) return { offsets, end: null };
    seconds += length;
    if (entry.stopAfter) return { offsets, end: seconds };
  }
  return { offsets, end: cursor.loop ? null : seconds };
}
