import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp, Plus, Repeat, Shuffle, Trash2, Undo2 } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { displayTitle, type Entry } from '../../shared/entry';
import { guarded, useIsArmed } from '../actions/guard';
import { perform } from '../actions/perform';
import { currentView, showPlaylist, useView, type View } from '../playlist/desk';
import { nudgeSelected, removeSelected } from '../playlist/rearrange';
import { focusedAmong, useSelection } from '../playlist/selection';
import { attempt, send } from '../station/send';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { TextDialog } from '../ui/TextDialog';
import type { Lockable } from './Show';
import { ROW_HEIGHT, TouchRow } from './TouchRow';

const NEW_PLAYLIST = 'new';

function ListBar({ view: { playlistId }, isLocked }: Lockable & { view: View }): ReactElement {
  const playlists = useStation((station) => station.playlists);
  const { loop, shuffle } = useStation(({ state }) => state.cursor);
  const undo = useStation(({ editing }) => editing.undo);
  const [isAdding, setAdding] = useState(false);
  return (
    <div className="thumb-bar">
      <select
        aria-label="Playlist shown"
        value={playlistId}
        onChange={({ target: { value } }) =>
          value === NEW_PLAYLIST ? perform('newPlaylist') : showPlaylist(Number(value))
        }
      >
        {playlists.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
        {!isLocked && <option value={NEW_PLAYLIST}>New playlist…</option>}
      </select>
      <IconButton icon={Plus} label="Add music" disabled={isLocked} onClick={() => setAdding(true)} />
      <IconButton
        icon={Undo2}
        label={`Undo ${undo ?? ''}`.trim()}
        disabled={isLocked || !undo}
        onClick={() => send('undo')}
      />
      <IconButton
        icon={Repeat}
        label="Loop"
        pressed={loop}
        disabled={isLocked}
        onClick={() => send('setOrder', { loop: !loop })}
      />
      <IconButton
        icon={Shuffle}
        label="Shuffle"
        pressed={shuffle}
        disabled={isLocked}
        onClick={() => guarded('shuffle', 'change the running order', () => send('setOrder', { shuffle: !shuffle }))}
      />
      {isAdding && (
        <TextDialog
          title="Add music"
          label="Folder, file or address"
          verb="Add"
          hint="A name in the studio’s music folder, or a URL. Leave it empty for the whole folder."
          onSubmit={(text) => attempt('addInputs', { playlistId, inputs: [text.trim() || '.'] })}
          onClose={() => setAdding(false)}
        />
      )}
    </div>
  );
}

function RowActions({ view, entry }: { view: View; entry: Entry }): ReactElement {
  const key = `play ${entry.id}`;
  const play = (): void => guarded(key, `play ${displayTitle(entry)} now`, () => send('play', { entryId: entry.id }));
  return (
    <div className="thumb-bar">
      <button type="button" className="spacer" data-armed={useIsArmed(key)} onClick={play}>
        Play now
      </button>
      <button type="button" className="spacer" onClick={() => perform('playNext')}>
        Play next
      </button>
      <IconButton icon={ArrowUp} label="Move up" className="" onClick={() => nudgeSelected(view, -1)} />
      <IconButton icon={ArrowDown} label="Move down" className="" onClick={() => nudgeSelected(view, 1)} />
      <IconButton icon={Trash2} label="Remove" className="" onClick={() => removeSelected(view)} />
    </div>
  );
}

export function TouchList({ isLocked }: Lockable): ReactElement {
  const view = useView();
  const { playlistId, entries } = view;
  const scroller = useRef<HTMLDivElement>(null);
  const [heldId, hold] = useState<number | null>(null);
  const list = useVirtualizer({
    count: entries.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  });
  const isInUse = useStation(({ state }) => state.cursor.playlistId === playlistId);
  useSelection(({ focusId }) => focusId);
  const chosen = focusedAmong(entries);
  const isInSight = Boolean(list.scrollRect?.height);
  useEffect(() => {
    const { nowPlaying, startId } = useStation.getState().state;
    const row = currentView().entries.findIndex(({ id }) => id === (nowPlaying?.entryId ?? startId));
    if (isInSight) scroller.current?.scrollTo(0, (row - 1) * ROW_HEIGHT);
  }, [isInSight, playlistId]);

  // The row under the thumb stays, however far the list scrolls.
  const heldRow = heldId === null ? -1 : entries.findIndex(({ id }) => id === heldId);
  const rows = [...new Set([...list.getVirtualItems().map(({ index }) => index), heldRow])].sort((a, b) => a - b);
  function drop(from: number, to: number): void {
    const beforeId = entries[to > from ? to + 1 : to]?.id ?? null;
    if (to !== from) void send('moveEntries', { playlistId, ids: [entries[from]?.id ?? 0], beforeId });
  }
  return (
    <section className="panel list" aria-label="Playlist">
      <ListBar view={view} isLocked={isLocked} />
      {!isInUse && !isLocked && (
        <button type="button" className="carry-on" onClick={() => perform('usePlaylist')}>
          Carry on in this playlist
        </button>
      )}
      {entries.length === 0 && (
        <p className="panel-hint">This playlist is empty. Press + to add music, or look in the library.</p>
      )}
      <div ref={scroller} className="thumb-rows">
        <ol aria-label="Tracks" style={{ height: list.getTotalSize() }}>
          {rows.map((row) => {
            const entry = entries[row];
            return (
              entry && (
                <TouchRow
                  key={entry.id}
                  {...{ entry, row, isLocked, scroller }}
                  onHold={hold}
                  onDrop={(to) => drop(row, to)}
                />
              )
            );
          })}
        </ol>
      </div>
      {chosen && !isLocked && <RowActions view={view} entry={chosen} />}
    </section>
  );
}
