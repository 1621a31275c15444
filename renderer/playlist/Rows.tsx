import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type DragEvent,
  type MouseEvent,
  type ReactElement,
  type SyntheticEvent,
  useEffect,
  useRef,
  useState,
} from 'react';
import type { Entry } from '../../shared/entry';
import { ActionMenu, MenuItem } from '../actions/ActionMenu';
import { send } from '../station/send';
import { useStation } from '../station/stores';
import { currentView, useDesk, type View } from './desk';
import { dropAt, isDroppable, ROWS_TYPE } from './drop';
import { handleListKey, hasModifier } from './list-keys';
import { ROW_HEIGHT, Row } from './Row';
import { selectedIds } from './rearrange';
import { extendSelection, selectOnly, toggleSelected, useSelection } from './selection';
import type { StartTimes } from './use-start-times';

const estimateSize = (): number => ROW_HEIGHT;

function CopyItems({ view }: { view: View }): ReactElement[] {
  const { playlistId } = view;
  const others = useStation(({ playlists }) => playlists).filter(({ id }) => id !== playlistId);
  const ids = selectedIds(view);
  return others.map(({ id, name }) => (
    <MenuItem
      key={id}
      label={`Copy to ${name}`}
      onSelect={ids.length > 0 ? () => send('copyEntries', { playlistId, ids, toPlaylistId: id }) : undefined}
    />
  ));
}

interface Props {
  view: View;
  startTimes: StartTimes;
  breaches: ReadonlyMap<number, string>;
}

/** The scrolling list. Only the rows in sight exist. */
export function Rows({ view, startTimes, breaches }: Props): ReactElement {
  const { rows } = view;
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize,
    overscan: 6,
  });
  const focusId = useSelection((selection) => selection.focusId);
  const [dropRow, setDropRow] = useState<number | null>(null);

  const reveal = useDesk((desk) => desk.reveal);
  useEffect(() => {
    if (!reveal) return;
    virtual.scrollToIndex(
      currentView().rows.findIndex(({ id }) => id === reveal.entryId),
      { align: 'center' },
    );
    useDesk.setState({ reveal: null });
  }, [reveal, virtual]);

  const entryAt = ({ target }: SyntheticEvent): Entry | undefined =>
    rows[Number((target as Element).closest<HTMLElement>('[data-row]')?.dataset.row)];

  function gapAt({ clientY, currentTarget }: DragEvent): number {
    const y = clientY - currentTarget.getBoundingClientRect().top + currentTarget.scrollTop;
    return Math.min(rows.length, Math.round(y / ROW_HEIGHT));
  }

  // A press on a selected row keeps the selection, so that all of it can be dragged; the click narrows it.
  function press(event: MouseEvent): void {
    const entry = entryAt(event);
    if (!entry) return;
    if (event.shiftKey) extendSelection(rows, entry.id);
    else if (hasModifier(event) && event.button === 0) toggleSelected(entry.id);
    else if (!useSelection.getState().ids.has(entry.id)) selectOnly(entry.id);
    else useSelection.setState({ focusId: entry.id });
  }

  return (
    <ActionMenu
      actions={[
        ['playNow', 'playNext', 'cue'],
        ['startHere', 'pauseAfter', 'stopAfter'],
        ['editJoin', 'playJoins'],
        ['editTitle', 'locate'],
        ['remove'],
      ]}
      extra={<CopyItems view={view} />}
    >
      <div
        ref={scroller}
        role="listbox"
        className="rows"
        tabIndex={0}
        aria-label="Tracks"
        aria-multiselectable
        aria-activedescendant={focusId === null ? undefined : `entry-${focusId}`}
        onMouseDown={press}
        onClick={(event) => !hasModifier(event) && selectOnly(entryAt(event)?.id)}
        onDoubleClick={(event) => {
          const entry = entryAt(event);
          if (entry && !hasModifier(event)) void send('play', { entryId: entry.id });
        }}
        onKeyDown={(event) => handleListKey(event, view, virtual.scrollToIndex)}
        onDragStart={({ dataTransfer }) => dataTransfer.setData(ROWS_TYPE, 'selection')}
        onDragOver={(event) => isDroppable(event) && setDropRow(gapAt(event))}
        onDragLeave={() => setDropRow(null)}
        onDrop={(event) => {
          setDropRow(null);
          dropAt(event, view, gapAt(event));
        }}
      >
        <div className="rows-space" style={{ height: rows.length * ROW_HEIGHT }}>
          {virtual.getVirtualItems().map(({ index }) => {
            const entry = rows[index];
            return (
              entry && (
                <Row
                  key={entry.id}
                  entry={entry}
                  row={index}
                  rowCount={rows.length}
                  number={(view.positions?.[index] ?? index) + 1}
                  startsAt={startTimes.of(entry.id)}
                  breach={breaches.get(entry.id)}
                />
              )
            );
          })}
          {dropRow !== null && <div className="drop-line" style={{ top: dropRow * ROW_HEIGHT }} />}
        </div>
        {rows.length === 0 && <p className="no-match muted">Nothing in this playlist matches “{view.query}”.</p>}
      </div>
    </ActionMenu>
  );
}
