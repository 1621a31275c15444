import type { ReactElement } from 'react';
import { airTitle } from '../../shared/entry';
import type { Snapshot } from '../../shared/ipc';
import { findEntry, useStation } from '../station/stores';

function comingUp(station: Snapshot): [lead: string, entryId: number | null] {
  const { phase, nowPlaying, nextId, startId, hold, live, handsOver } = station.state;
  if (handsOver) return ['Next: the next DJ', null];
  if (live?.cover === 'track') return ['Next: the live source', null];
  const coverId = startId ?? nextId;
  if (live && !live.cover)
    return [coverId === null ? 'Add music, and it covers a silence' : 'A silence is covered by', coverId];
  if (phase === 'off' || startId !== null) return ['The show starts with', startId];
  const playing = findEntry(station, nowPlaying?.entryId ?? null);
  if (phase === 'stopping' || playing?.stopAfter) return ['Next: off air', null];
  if (nextId === null) return ['Next: nothing', null];
  return [hold ? 'Play starts' : playing?.pauseAfter ? 'Next: a pause, then' : 'Next:', nextId];
}

export function UpNext(): ReactElement {
  const lead = useStation((station) => comingUp(station)[0]);
  const entry = useStation((station) => findEntry(station, comingUp(station)[1]));
  const isOff = useStation(({ state }) => state.phase === 'off' && !state.live);
  return (
    <p className="up-next one-line" role="status" aria-live="off" aria-label="Up next">
      {(entry || !isOff) && <span className="muted">{lead} </span>}
      {entry && airTitle(entry)}
    </p>
  );
}
