import { create } from 'zustand';
import type { Entry } from '../../shared/entry';
import type { Events, Snapshot } from '../../shared/ipc';
import type { Levels } from '../../shared/state';

/** Mirrors the station. Nothing renders before the first snapshot has filled it. */
export const useStation = create<Snapshot>(() => ({}) as Snapshot);

export const SILENT: Levels = {
  peaks: [0, 0],
  clipped: false,
  lufs: null,
  rideDb: 0,
  reductionDb: 0,
  entryId: null,
  positionSeconds: 0,
  elapsedSeconds: 0,
};

/** Changes twenty times a second: draw it on a canvas, or select something coarse from it. */
export const useLevels = create<Levels>(() => SILENT);

/** How long the mix takes to reach the DJ's ears. The levels wait as long, so that what is seen agrees with what is heard. */
export const ear = { lagMs: 0 };

/** The place in the playing track. Just after a change, the levels are still those of the track before. */
export function positionIn({ entryId, positionSeconds }: Levels, playingId: number | undefined): number {
  return entryId === playingId ? positionSeconds : 0;
}

const found = new WeakMap<Snapshot['playlists'], Map<number, Entry | undefined>>();

export function findEntry({ playlists }: Snapshot, entryId: number | null): Entry | undefined {
  if (entryId === null) return undefined;
  // Several selectors ask at every change of the store, and a list may be long.
  const known = found.get(playlists) ?? new Map<number, Entry | undefined>();
  found.set(playlists, known);
  if (!known.has(entryId)) {
    known.set(entryId, playlists.map(({ entries }) => entries.find(({ id }) => id === entryId)).find(Boolean));
  }
  return known.get(entryId);
}

export const useCheck = create<{ results: Events['check'] }>(() => ({ results: [] }));

export const useVersions = create(() => ({ text: '' }));

export const useHistory = create<Events['history']>(() => ({ total: 0, latest: [] }));

/** `null` until it has been asked for. */
export const useSchedule = create<{ schedule: Events['schedule'] | null }>(() => ({ schedule: null }));

export const useNewToken = create<{ token: Events['token'] | null }>(() => ({ token: null }));
