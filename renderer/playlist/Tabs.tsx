import { AlarmClock, Cable, CalendarClock, ChartLine, LibraryBig, Plus, Repeat, Shuffle, Volume2 } from 'lucide-react';
import type { DragEvent, ReactElement } from 'react';
import { ActionMenu } from '../actions/ActionMenu';
import { guarded } from '../actions/guard';
import { perform } from '../actions/perform';
import { addPicked, TRACKS_TYPE } from '../library/deeds';
import { showLibrary, useShelf } from '../library/shelf';
import { send } from '../station/send';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { showPage, showPlaylist, type View } from './desk';
import { ROWS_TYPE } from './drop';
import { usePage } from './page';
import { selectedIds } from './rearrange';

const OPENS_AFTER_MS = 600;
let opening: number | undefined;

/** Tracks that are held over a tab open it, so that they can be dropped in their place. */
function openSoon({ dataTransfer }: DragEvent, playlistId: number): void {
  if (dataTransfer.types.includes(TRACKS_TYPE))
    opening ??= window.setTimeout(() => showPlaylist(playlistId), OPENS_AFTER_MS);
}

function stayClosed(): void {
  clearTimeout(opening);
  opening = undefined;
}

export function Tabs({ view }: { view: View }): ReactElement {
  const playlists = useStation((station) => station.playlists);
  const { cursor, phase } = useStation(({ state }) => state);
  const isInLibrary = useShelf(({ isShown }) => isShown);
  const { page } = usePage();
  const isScheduled = useStation(
    ({ scheduleStatus }) => scheduleStatus.isOn && scheduleStatus.playlistId === cursor.playlistId,
  );
  function dropOn(event: DragEvent, toPlaylistId: number): void {
    const { types } = event.dataTransfer;
    stayClosed();
    if (!types.includes(ROWS_TYPE) && !types.includes(TRACKS_TYPE)) return;
    event.stopPropagation();
    if (types.includes(TRACKS_TYPE)) void addPicked(toPlaylistId);
    else if (toPlaylistId !== view.playlistId)
      void send('copyEntries', { playlistId: view.playlistId, ids: selectedIds(view), toPlaylistId });
  }

  return (
    <div className="tabs-row">
      <button type="button" className="view-tab" aria-current={isInLibrary} onClick={() => showLibrary(true)}>
        <LibraryBig size={14} aria-hidden /> Library
      </button>
      <button
        type="button"
        className="view-tab"
        aria-current={page === 'schedule'}
        onClick={() => showPage('schedule')}
      >
        <CalendarClock size={14} aria-hidden /> Schedule
      </button>
      <button type="button" className="view-tab" aria-current={page === 'reports'} onClick={() => showPage('reports')}>
        <ChartLine size={14} aria-hidden /> Reports
      </button>
      <span className="tabs-rule" />
      <ActionMenu
        actions={[['usePlaylist', 'playJoins'], ['renamePlaylist', 'exportPlaylist', 'exportShow'], ['deletePlaylist']]}
      >
        <div
          role="tablist"
          className="tabs"
          aria-label="Playlists"
          onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}
        >
          {playlists.map(({ id, name }) => (
            <button
              key={id}
              type="button"
              role="tab"
              title={name}
              aria-selected={id === view.playlistId && !isInLibrary && !page}
              ref={id === view.playlistId ? scrollIntoSight : undefined}
              onClick={() => showPlaylist(id)}
              onContextMenu={() => showPlaylist(id)}
              onDoubleClick={() => perform('renamePlaylist')}
              onDragOver={(event) => openSoon(event, id)}
              onDragLeave={stayClosed}
              onDrop={(event) => dropOn(event, id)}
            >
              {phase !== 'off' && id === cursor.playlistId && <Volume2 size={13} aria-hidden />}
              <span className="one-line">{name}</span>
            </button>
          ))}
        </div>
      </ActionMenu>
      <IconButton icon={Plus} label="New playlist" onClick={() => perform('newPlaylist')} />
      <span className="spacer" />
      <IconButton
        icon={Repeat}
        label="Loop"
        pressed={cursor.loop}
        disabled={isScheduled}
        onClick={() => send('setOrder', { loop: !cursor.loop })}
      />
      <IconButton
        icon={Shuffle}
        label="Shuffle"
        pressed={cursor.shuffle}
        disabled={isScheduled}
        onClick={() =>
          guarded('shuffle', 'change the running order', () => send('setOrder', { shuffle: !cursor.shuffle }))
        }
      />
      <IconButton icon={Cable} label="Live set: choose the source" onClick={() => perform('source')} />
      <IconButton icon={AlarmClock} label="Timed start and stop" onClick={() => perform('timer')} />
    </div>
  );
}

function scrollIntoSight(tab: HTMLElement | null): void {
  tab?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
}
