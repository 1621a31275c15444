import { flushSync } from 'react-dom';
import type { Action } from '../../shared/actions';
import type { Entry } from '../../shared/entry';
import type { Source } from '../../shared/live';
import { isUrl } from '../../shared/location';
import { isTalking, talk } from '../console/microphone';
import { follower, playJoins } from '../joins/pairs';
import { libraryDeeds } from '../library/deeds';
import { chooseSource, showLibrary, useShelf } from '../library/shelf';
import { cue } from '../player/player-store';
import { currentView, openDialog, showPage, showPlaylist, useDesk } from '../playlist/desk';
import { usePage } from '../playlist/page';
import { nudgeSelected, removeSelected, selectedIds } from '../playlist/rearrange';
import { focusedAmong, selectAll, selectOnly } from '../playlist/selection';
import { send, setPreferences } from '../station/send';
import { findEntry, useStation } from '../station/stores';
import { clearToasts } from '../ui/toast-store';
import { focusList } from './pointer-focus';

export const SEARCH_ID = 'search';

/** What an action would do just now, or something falsy if it does not apply. */
type Deed = (() => unknown) | false | null | undefined;

function goLive(playlistId: number, command: 'goLive' | 'takeOver' = 'goLive'): void {
  clearToasts();
  if (useStation.getState().state.phase === 'off') void send('usePlaylist', { playlistId });
  void send(command);
}

function showPlaying(entryId: number): void {
  const home = useStation.getState().playlists.find(({ entries }) => entries.some(({ id }) => id === entryId));
  if (!home) return;
  showPlaylist(home.id);
  selectOnly(entryId);
  useDesk.setState({ reveal: { entryId } });
}

function switchView(toLibrary: boolean): void {
  flushSync(() => showLibrary(toLibrary));
  if (!toLibrary) focusList();
}

function showWhatFits(): void {
  chooseSource('fits');
  switchView(true);
}

export function deeds(): Record<Action, Deed> {
  const view = currentView();
  const { playlistId } = view;
  const { state, playlists, editing, exporting, settings } = useStation.getState();
  const { phase, nowPlaying, paused, cursor, handsOver } = state;
  const { isCompact } = useDesk.getState();
  const switchTo = (source: Source): Deed => !settings.preferences.isDirect && (() => setPreferences({ source }));
  const isInLibrary = useShelf.getState().isShown;
  // Nothing that is out of sight is acted on.
  const { page } = usePage.getState();
  const entry = isInLibrary || isCompact || page ? undefined : focusedAmong(view.rows);
  const entryId = entry?.id ?? 0;
  const playing = findEntry(useStation.getState(), nowPlaying?.entryId ?? null);
  const togglePause = ({ id, pauseAfter }: Entry): unknown =>
    send('setPauseAfter', { entryId: id, pauseAfter: !pauseAfter });
  return {
    addFiles: () => send('pickInputs', { playlistId, kind: 'files' }),
    addFolder: () => send('pickInputs', { playlistId, kind: 'folders' }),
    addUrl: () => openDialog('addUrl'),
    newPlaylist: () => openDialog('newPlaylist'),
    openPlaylist: () => send('openPlaylist'),
    renamePlaylist: () => openDialog('renamePlaylist'),
    exportPlaylist: view.entries.length > 0 && (() => send('exportPlaylist', { playlistId })),
    exportShow: view.entries.length > 0 && exporting?.kind !== 'running' && (() => send('exportShow', { playlistId })),
    deletePlaylist: playlists.length > 1 && (() => send('deletePlaylist', { playlistId })),
    history: () => openDialog('history'),

    undo: editing.undo !== null && (() => send('undo')),
    redo: editing.redo !== null && (() => send('redo')),
    selectAll: () => selectAll(view.rows),
    search: !isCompact && !page && (() => (document.getElementById(SEARCH_ID) as HTMLInputElement).select()),

    playNow: entry && (() => send('play', { entryId })),
    playNext: entry && (() => send('playNext', { playlistId, ids: selectedIds(view) })),
    cue: entry && !entry.problem && (() => cue(entryId)),
    startHere: entry && !entry.problem && phase === 'off' && (() => send('startAt', { entryId })),
    pauseAfter: entry && (() => togglePause(entry)),
    stopAfter: entry && (() => send('setStopAfter', { entryId, stopAfter: !entry.stopAfter })),
    editTitle: entry && (() => openDialog('editTitle')),
    editJoin: entry && !entry.problem && follower(view.entries, entry.id) && (() => openDialog('join')),
    playJoins: view.entries.length > 1 && (() => playJoins(view.entries, entry?.id)),
    locate: entry && entry.problem !== null && !isUrl(entry.location) && (() => send('locate', { entryId })),
    moveUp: entry && (() => nudgeSelected(view, -1)),
    moveDown: entry && (() => nudgeSelected(view, 1)),
    remove: entry && (() => removeSelected(view)),

    library: () => switchView(!isInLibrary),
    fitsNext: showWhatFits,
    addTracks: false,
    addMusicFolder: () => {
      showLibrary(true);
      return send('pickMusicFolders');
    },
    musicFolders: () => openDialog('musicFolders'),
    otherLibraries: () => openDialog('otherLibraries'),

    goLive: (phase === 'off' || phase === 'rehearsing') && (() => goLive(playlistId)),
    takeOver: ['off', 'rehearsing', 'connecting'].includes(phase) && (() => goLive(playlistId, 'takeOver')),
    handOver: (phase === 'live' || handsOver) && (() => send('setHandsOver', { handsOver: !handsOver })),
    stop: phase !== 'off' && (() => send('stop')),
    cutShow: phase !== 'off' && (() => send('cutShow')),
    pauseAfterPlaying: playing && (() => togglePause(playing)),
    playPause: () => send('setPaused', { paused: nowPlaying !== null && !paused }),
    next: nowPlaying && (() => send('next')),
    cutToNext: nowPlaying && (() => send('cutToNext')),
    previous: nowPlaying && (() => send('previous')),
    mic: () => talk(!isTalking()),
    monitor: () => setPreferences({ monitors: !settings.preferences.monitors }),
    record: () => setPreferences({ records: !settings.preferences.records }),
    talkTitle: () => openDialog('talkTitle'),
    settings: () => openDialog('settings'),
    sound: () => openDialog('sound'),
    usePlaylist: cursor.playlistId !== playlistId && (() => send('usePlaylist', { playlistId })),
    showPlaying: nowPlaying && (() => showPlaying(nowPlaying.entryId)),
    copyDiagnostics: () => send('copyDiagnostics'),
    timer: () => openDialog('timer'),
    about: () => openDialog('about'),
    addServer: () => openDialog('addServer'),
    importServers: () => send('importServers'),
    controllers: () => openDialog('controllers'),
    remote: () => openDialog('remote'),
    source: () => openDialog('source'),
    fromPlaylist: switchTo('playlist'),
    fromLine: switchTo('line'),
    fromComputer: switchTo('computer'),
    schedule: () => (page === 'schedule' ? switchView(false) : showPage('schedule')),
    reports: () => (page === 'reports' ? switchView(false) : showPage('reports')),
    compact: () => send('setCompact', { isCompact: !isCompact }),
    shortcuts: () => openDialog('shortcuts'),
    ...(isInLibrary && !isCompact && libraryDeeds()),
  };
}

export function perform(action: Action): void {
  const deed = deeds()[action];
  if (deed) deed();
}
