import { AlarmClock, History, Plus, Repeat, Shuffle, Volume2 } from 'lucide-react';
import type { DragEvent, ReactElement } from 'react';
import { ActionMenu } from '../actions/ActionMenu';
import { guarded } from '../actions/guard';
import { perform } from '../actions/perform';
import { send } from '../station/send';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { showPlaylist, type View } from './desk';
import { ROWS_TYPE } from './drop';
import { selectedIds } from './rearrange';

export function Tabs({ view }: { view: View }): ReactElement {
  const playlists = useStation((station) => station.playlists);
  const { cursor, phase } = useStation(({ state }) => state);
  function dropOn(event: DragEvent, toPlaylistId: number): void {
    if (!event.dataTransfer.types.includes(ROWS_TYPE)) return;
    event.stopPropagation();
    if (toPlaylistId !== view.playlistId)
      void send('copyEntries', { playlistId: view.playlistId, ids: selectedIds(view), toPlaylistId });
  }

  return (
    <div className="tabs-row">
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
              aria-selected={id === view.playlistId}
              ref={id === view.playlistId ? scrollIntoSight : undefined}
              onClick={() => showPlaylist(id)}
              onContextMenu={() => showPlaylist(id)}
              onDoubleClick={() => perform('renamePlaylist')}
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
        onClick={() => send('setOrder', { loop: !cursor.loop })}
      />
      <IconButton
        icon={Shuffle}
        label="Shuffle"
        pressed={cursor.shuffle}
        onClick={() =>
          guarded('shuffle', 'change the running order', () => send('setOrder', { shuffle: !cursor.shuffle }))
        }
      />
      <IconButton icon={AlarmClock} label="Timed start and stop" onClick={() => perform('timer')} />
      <IconButton icon={History} label="Play history" onClick={() => perform('history')} />
    </div>
  );
}

function scrollIntoSight(tab: HTMLElement | null): void {
  tab?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
}
