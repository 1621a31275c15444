import type { Studio } from '../studio/studio';

/** The rest of a longer playlist comes from `readEntries`. */
const MAX_ENTRIES_SHOWN = 200;

/** What changes during a show. */
export function showState({ station }: Studio): object {
  const { previewBase: _, ...state } = station.state;
  const listeners = state.destinations.reduce((sum, each) => sum + (each.listeners?.current ?? 0), 0);
  return { ...state, listeners, positionSeconds: station.positionSeconds, elapsedSeconds: station.elapsedSeconds };
}

export function wholeState(studio: Studio): object {
  const { servers, preferences } = studio.settings;
  const playlists = studio.playlists.map(({ id, name, entries }) => ({
    id,
    name,
    total: entries.length,
    entries: entries.slice(0, MAX_ENTRIES_SHOWN),
  }));
  const { tokens, webhooks } = studio.remote.view;
  return { ...showState(studio), playlists, servers, preferences, tokens, webhooks, schedule: studio.scheduleStatus };
}
