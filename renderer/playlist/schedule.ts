import { secondsGainedBy } from '../../shared/beat-mix';
import type { Entry } from '../../shared/entry';
import { joinOf, spanOf } from '../../shared/join';
import { cueInOf, type JoinSettings } from '../../shared/points';
import { type Cursor, upcoming } from '../../shared/running-order';
import { UNTOUCHED_SOUND } from '../../shared/sound';

export interface Schedule {
  /** For each upcoming entry, the seconds from the end of the playing track to its start. */
  offsets: ReadonlyMap<number, number>;
  /** When the list runs out or stops; `null` if it loops, or a length on the way is unknown. */
  end: number | null;
}

/** `playingOverlap` is how long before its end the playing track hands over, where the station has said. */
export function scheduleOf(
  entries: readonly Entry[],
  cursor: Cursor,
  playing: Entry | undefined,
  settings: JoinSettings = UNTOUCHED_SOUND,
  playingOverlap?: number,
): Schedule {
  const offsets = new Map<number, number>();
  if (playing?.stopAfter) return { offsets, end: 0 };
  // How long a pause will last, nobody knows.
  if (playing?.pauseAfter) return { offsets, end: null };
  let before = playing;
  /** When the entry before was, or would have been, at its 0:00. */
  let origin = 0;
  const endOf = (entry: Entry): number | null => {
    const span = spanOf(joinOf(entry, undefined, settings), entry, undefined);
    return span && origin + span.cueOut;
  };
  let isFirst = true;
  for (const { entry } of upcoming(entries, cursor)) {
    const join = before && joinOf(before, entry, settings);
    const span = before && join && spanOf(join, before, entry);
    const overlap = playingOverlap ?? (span ? span.cueOut - span.segue : 0);
    const start = isFirst ? 0 - overlap : origin + (span?.segue ?? 0);
    if (!offsets.has(entry.id) && entry.id !== playing?.id) offsets.set(entry.id, start);
    origin = start - cueInOf(entry, settings) - (join?.kind === 'beat' ? secondsGainedBy(join.mix) : 0);
    [before, isFirst] = [entry, false];
    if ((entry.cueOut ?? entry.durationSeconds) === null || entry.pauseAfter) return { offsets, end: null };
    if (entry.stopAfter) return { offsets, end: endOf(entry) };
  }
  return { offsets, end: cursor.loop ? null : before && !isFirst ? endOf(before) : 0 };
}
