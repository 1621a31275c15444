import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  type SyntheticEvent,
  useEffect,
  useMemo,
  useRef,
} from 'react';
import { displayTitle } from '../../shared/entry';
import type { Search } from '../../shared/library';
import { CART_PADS } from '../../shared/sound-limits';
import { ActionMenu, MenuItem } from '../actions/ActionMenu';
import { perform } from '../actions/perform';
import { useView } from '../playlist/desk';
import { hasModifier, ROW_STEPS } from '../playlist/list-keys';
import { ROW_HEIGHT } from '../playlist/Row';
import { useStation } from '../station/stores';
import { addPicked, putOnCart, TRACKS_TYPE } from './deeds';
import { focusedTrack, pickRange, togglePick, usePicks } from './picks';
import { narrow, trackAt, useShelf } from './shelf';
import { TrackRow } from './TrackRow';
import { useLeadingEntry, useResults } from './use-search';

const estimateSize = (): number => ROW_HEIGHT;

function rowOf({ target }: SyntheticEvent): number | null {
  const row = (target as Element).closest<HTMLElement>('[data-row]')?.dataset.row;
  return row === undefined ? null : Number(row);
}

// A press on a picked row keeps the selection, so that all of it can be dragged; the click narrows it.
function press(event: MouseEvent): void {
  const [row, { ids, anchor }] = [rowOf(event), usePicks.getState()];
  if (row === null) return;
  if (event.shiftKey) void pickRange(anchor ?? row, row);
  else if (hasModifier(event) && event.button === 0) togglePick(row);
  else if (!ids.has(trackAt(row)?.id ?? 0)) void pickRange(row, row);
  else usePicks.setState({ focus: row });
}

function handleKey(event: KeyboardEvent, reveal: (row: number) => void): void {
  const [pad, step] = [Number(/^Digit(\d)$/.exec(event.code)?.[1]) - 1, ROW_STEPS[event.key]];
  const [{ total }, { focus, anchor }] = [useShelf.getState().results, usePicks.getState()];
  if (event.key === 'Escape') narrow({ text: '' });
  if (event.altKey && pad >= 0 && pad < CART_PADS) putOnCart(pad);
  if (!step || total === 0) return;
  event.preventDefault();
  const row = Math.min(total - 1, Math.max(0, (focus ?? -1) + step));
  reveal(row);
  void pickRange(event.shiftKey ? (anchor ?? row) : row, row);
}

function Destinations({ shownId }: { shownId: number }): ReactElement {
  const { playlists, state } = useStation();
  const [track, free] = [focusedTrack(), state.carts.indexOf(null)];
  return (
    <>
      {playlists.map(
        ({ id, name }) =>
          id !== shownId && <MenuItem key={id} label={`Add to ${name}`} onSelect={track && (() => addPicked(id))} />,
      )}
      {free >= 0 && (
        <MenuItem
          label={`Put on cart ${free + 1}`}
          keys={`Alt+${free + 1}`}
          onSelect={track && (() => putOnCart(free))}
        />
      )}
    </>
  );
}

function NoTracks({ search }: { search: Search | null }): ReactElement | null {
  const { results, source } = useShelf();
  const { tracks = 0, scan = null } = useStation(({ library }) => library) ?? {};
  const leading = useLeadingEntry();
  function reason(): string | null {
    if (!search && leading) return `“${displayTitle(leading)}” has no tempo or key to go by.`;
    if (!search) return 'Put a track in the playlist, and those that fit after it show here.';
    if (!results.search) return null;
    if (tracks === 0) return scan ? 'Looking for music…' : 'No music has been found in your folders yet.';
    if (source === 'fits') return 'Nothing else that has rested for a day is near this track in tempo and key.';
    return 'Nothing matches. Try fewer words or filters.';
  }
  return <p className={`no-match ${results.problem ? 'trouble' : 'muted'}`}>{results.problem ?? reason()}</p>;
}

/** Only the rows in sight exist, and only those near it have been fetched. */
export function TrackRows({ search }: { search: Search | null }): ReactElement {
  const { results, isShown } = useShelf();
  const { total } = results;
  const { playlistId, entries } = useView();
  const listed = useMemo(() => new Set(isShown ? entries.map(({ location }) => location) : []), [entries, isShown]);
  const focus = usePicks((picks) => picks.focus);
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({ count: total, getScrollElement: () => scroller.current, estimateSize, overscan: 2 });
  const items = virtual.getVirtualItems();
  useResults(search, items[0]?.index ?? 0, (virtual.scrollRect?.height ?? 0) / ROW_HEIGHT);
  useEffect(() => void (search && scroller.current?.scrollTo(0, 0)), [search]);
  return (
    <ActionMenu
      actions={[['addTracks', 'playNext', 'cue'], ['editTitle']]}
      extra={<Destinations shownId={playlistId} />}
    >
      <div
        ref={scroller}
        role="listbox"
        className="rows"
        tabIndex={0}
        aria-label="Library tracks"
        aria-multiselectable
        aria-activedescendant={focus !== null && trackAt(focus) ? `track-row-${focus}` : undefined}
        onMouseDown={press}
        onClick={(event) => {
          const row = rowOf(event);
          if (row !== null && !hasModifier(event)) void pickRange(row, row);
        }}
        onDoubleClick={(event) => rowOf(event) !== null && !hasModifier(event) && perform('addTracks')}
        onKeyDown={(event) => handleKey(event, virtual.scrollToIndex)}
        onDragStart={({ dataTransfer }) => dataTransfer.setData(TRACKS_TYPE, 'selection')}
      >
        <div className="rows-space" style={{ height: total * ROW_HEIGHT }}>
          {items.map(({ index }) => {
            const track = trackAt(index);
            return (
              track && (
                <TrackRow
                  key={track.id}
                  track={track}
                  row={index}
                  rowCount={total}
                  isListed={listed.has(track.location)}
                />
              )
            );
          })}
        </div>
        {total === 0 && <NoTracks search={search} />}
      </div>
    </ActionMenu>
  );
}
