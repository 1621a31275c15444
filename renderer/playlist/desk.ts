import { create } from 'zustand';
import type { Entry } from '../../shared/entry';
import { showLibrary } from '../library/shelf';
import { may, send } from '../station/send';
import { useStation } from '../station/stores';
import { type Page, usePage } from './page';
import { matchingRows } from './search';
import { selectOnly } from './selection';

export type OpenDialog =
  | 'addUrl'
  | 'newPlaylist'
  | 'renamePlaylist'
  | 'editTitle'
  | 'editTrackTitle'
  | 'smartList'
  | 'musicFolders'
  | 'otherLibraries'
  | 'join'
  | 'history'
  | 'shortcuts'
  | 'sound'
  | 'source'
  | 'controllers'
  | 'remote'
  | 'settings'
  | 'talkTitle'
  | 'timer'
  | 'about'
  | 'addServer';

interface Desk {
  /** `null` follows the playlist in use. */
  shownId: number | null;
  query: string;
  dialog: OpenDialog | null;
  isCompact: boolean;
  /** A new object asks the list to scroll to the entry. */
  reveal: { entryId: number } | null;
}

/** What the window shows of the playlists. None of it is the station's business. */
export const useDesk = create<Desk>(() => ({ shownId: null, query: '', dialog: null, isCompact: false, reveal: null }));

/** A playlist as it is on show. */
export interface View {
  playlistId: number;
  name: string;
  entries: readonly Entry[];
  query: string;
  /** The entries that match the search, and each one's row in the whole list if they are not all of it. */
  rows: readonly Entry[];
  positions: readonly number[] | null;
}

let latest: View | undefined;

/** The same object for as long as nothing in it changes. */
export function currentView(): View {
  const { playlists, state } = useStation.getState();
  const { shownId, query } = useDesk.getState();
  const shown =
    playlists.find(({ id }) => id === shownId) ?? playlists.find(({ id }) => id === state.cursor.playlistId);
  const { id: playlistId = 0, name = '', entries = [] } = shown ?? playlists[0] ?? {};
  if (
    latest?.entries !== entries ||
    latest.playlistId !== playlistId ||
    latest.name !== name ||
    latest.query !== query
  ) {
    const positions = query.trim() ? matchingRows(entries, query) : null;
    latest = {
      playlistId,
      name,
      entries,
      query,
      positions,
      rows: positions?.map((row) => entries[row] as Entry) ?? entries,
    };
  }
  return latest;
}

export function useView(): View {
  useDesk(({ shownId, query }) => `${shownId} ${query}`);
  useStation(currentView);
  return currentView();
}

/** Off air, the playlist on show is the one that Go live will play. On air, looking at another changes nothing. */
export function showPlaylist(playlistId: number): void {
  if (playlistId !== currentView().playlistId) selectOnly(undefined);
  showLibrary(false);
  useDesk.setState({ shownId: playlistId, query: '' });
  if (useStation.getState().state.phase === 'off' && may('control')) void send('usePlaylist', { playlistId });
}

export function showPage(page: Page): void {
  if (useDesk.getState().isCompact) void send('setCompact', { isCompact: false });
  showLibrary(false);
  usePage.setState({ page });
}

export function openDialog(dialog: OpenDialog): void {
  if (useDesk.getState().isCompact) void send('setCompact', { isCompact: false });
  useDesk.setState({ dialog });
}

export const closeDialog = (): void => useDesk.setState({ dialog: null });
