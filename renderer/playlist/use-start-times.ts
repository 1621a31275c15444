import { useEffect, useMemo, useState } from 'react';
import { UNTOUCHED_SOUND } from '../../shared/sound';
import { findEntry, positionIn, useLevels, useStation } from '../station/stores';
import type { View } from './desk';
import { scheduleOf } from './schedule';

const REFRESH_MS = 500;
/** Less than this is jitter, which must not make the times flicker. */
const MIN_SHIFT_MS = 800;

/** When the playing track ends, or now if none plays; `null` for a stream or a live set, whose end no one knows. */
function nextStart(): number | null {
  const { nowPlaying, live } = useStation.getState().state;
  if (live) return null;
  if (!nowPlaying) return Date.now();
  const { durationSeconds } = nowPlaying;
  return durationSeconds === null
    ? null
    : Date.now() + (durationSeconds - positionIn(useLevels.getState(), nowPlaying.entryId)) * 1000;
}

export interface StartTimes {
  /** Milliseconds since 1970. */
  of(entryId: number): number | null;
  end: number | null;
}

/** The clock times at which the shown entries will start. Off air, as if the show began now. */
export function useStartTimes({ playlistId, entries }: View): StartTimes {
  const cursorJson = useStation(({ state }) => JSON.stringify(state.cursor));
  const playing = useStation((station) => findEntry(station, station.state.nowPlaying?.entryId ?? null));
  const { segue, crossfadeSeconds } = useStation(({ settings: { preferences } }) =>
    preferences.isDirect ? UNTOUCHED_SOUND : preferences,
  );
  const overlap = useStation(({ state: { nowPlaying } }) =>
    nowPlaying?.ending ? (nowPlaying.durationSeconds ?? 0) - nowPlaying.ending.segue : undefined,
  );
  const schedule = useMemo(() => {
    const cursor = JSON.parse(cursorJson);
    return cursor.playlistId === playlistId
      ? scheduleOf(entries, cursor, playing, { segue, crossfadeSeconds }, overlap)
      : null;
  }, [entries, playlistId, cursorJson, playing, segue, crossfadeSeconds, overlap]);

  const [base, setBase] = useState(nextStart);
  useEffect(() => {
    const refresh = (): void => {
      const now = nextStart();
      if (!document.hidden)
        setBase((before) => (now !== null && before !== null && Math.abs(now - before) < MIN_SHIFT_MS ? before : now));
    };
    const timer = setInterval(refresh, REFRESH_MS);
    return () => clearInterval(timer);
  }, []);

  const exactStarts = useStation(({ scheduleStatus }) => scheduleStatus.exactStarts);
  const anchors = Object.entries(exactStarts)
    .flatMap(([id, time]) => {
      const offset = schedule?.offsets.get(Number(id));
      return offset === undefined ? [] : { offset, time };
    })
    .sort((a, b) => a.offset - b.offset);
  /** An exact start cuts short what is before it, and what follows is counted from there. */
  function at(offset: number | null | undefined): number | null {
    if (typeof offset !== 'number') return null;
    const anchor = anchors.findLast((each) => each.offset <= offset);
    return anchor ? anchor.time + (offset - anchor.offset) * 1000 : base && base + offset * 1000;
  }
  return { of: (entryId) => at(schedule?.offsets.get(entryId)), end: at(schedule?.end) };
}
