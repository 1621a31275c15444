import { useEffect, useMemo, useState } from 'react';
import type { Entry } from '../../shared/entry';
import { messageOf } from '../../shared/errors';
import { fitsAfter, type Search, type Track } from '../../shared/library';
import { ask } from '../station/ask';
import { findEntry, useStation } from '../station/stores';
import { focusedTrack, pickNone, usePicks } from './picks';
import { NO_RESULTS, useShelf } from './shelf';

const STEP_ROWS = 40;

/** What the next track would follow: the one that is playing, or off air the first of the show. */
export const useLeadingEntry = (): Entry | undefined =>
  useStation((station) => findEntry(station, station.state.nowPlaying?.entryId ?? station.state.startId));

/** `null` if it asks what fits next, and there is nothing to go by. */
export function useSearch(): Search | null {
  const { source, filter, sort, descending } = useShelf();
  const leading = useLeadingEntry();
  const { bpm = null, key = null, location } = (source === 'fits' && leading) || {};
  return useMemo(() => {
    if (source !== 'fits') return { filter, sort: sort ?? 'artist', descending };
    const fits = fitsAfter({ bpm, key });
    // The DJ's own filters narrow it further, or take the place of its own.
    const own = Object.fromEntries(Object.entries(filter).filter(([, value]) => value !== null));
    return fits && { filter: { ...fits, ...own }, sort: sort ?? 'fit', descending, after: location };
  }, [source, filter, sort, descending, bpm, key, location]);
}

let wanted: { search: Search; offset: number; limit: number } | null = null;
let asking: Promise<void> | null = null;

export const whenAnswered = (): Promise<void> => asking ?? Promise.resolve();

/** One question at a time, and of those that come meanwhile only the last. */
async function fetchWanted(): Promise<void> {
  for (let question = wanted; question; question = wanted) {
    wanted = null;
    const { search, offset } = question;
    const found = await ask('findTracks', question).catch((error: unknown) => ({ problem: messageOf(error) }));
    const [isAnother, focusId] = [search !== useShelf.getState().results.search, focusedTrack()?.id];
    const results = { ...NO_RESULTS, search, offset, ...found };
    useShelf.setState({ results });
    // A scan moves the rows under the keyboard.
    const at = results.tracks.findIndex(({ id }) => id === focusId);
    if (isAnother) pickNone();
    else if (at >= 0 && usePicks.getState().ids.size === 1)
      usePicks.setState({ focus: offset + at, anchor: offset + at });
  }
  asking = null;
}

/** Keeps the results filled around the rows in sight, for as long as they are. */
export function useResults(search: Search | null, firstRow: number, rowsInSight: number): void {
  const revision = useStation(({ library }) => library?.revision);
  const isShown = useShelf((shelf) => shelf.isShown);
  const offset = Math.max(0, Math.floor(firstRow / STEP_ROWS) - 1) * STEP_ROWS;
  const limit = (3 + Math.ceil(rowsInSight / STEP_ROWS)) * STEP_ROWS;
  useEffect(() => {
    if (!isShown) return;
    wanted = search && { search, offset, limit };
    if (!search) useShelf.setState({ results: NO_RESULTS });
    else asking ??= fetchWanted();
  }, [search, offset, limit, revision, isShown]);
}

/** One track, wherever it is in the library. */
export function useTrack(trackId: number | undefined): Track | undefined {
  const revision = useStation(({ library }) => library?.revision);
  const [track, setTrack] = useState<Track>();
  useEffect(() => {
    if (trackId === undefined) return;
    ask('readTracks', { trackIds: [trackId] }).then(
      ({ tracks }) => setTrack(tracks[0]),
      () => {},
    );
  }, [trackId, revision]);
  return track?.id === trackId ? track : undefined;
}
