import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { SORT_COLUMNS, type SortColumn } from '../../shared/entry';
import { guarded } from '../actions/guard';
import { send } from '../station/send';
import { useStation } from '../station/stores';

const NAMES: Record<SortColumn, string> = {
  title: 'Title',
  artist: 'Artist',
  album: 'Album',
  bpm: 'BPM',
  key: 'Key',
  length: 'Length',
};

/** Sorting changes the playing order itself, as one edit; the arrow shows until the next. */
export function Columns({ playlistId }: { playlistId: number }): ReactElement {
  const lastEdit = useStation(({ editing }) => editing.undo);
  const isInUse = useStation(({ state }) => state.cursor.playlistId === playlistId);
  const [descending, setDescending] = useState(false);
  const Arrow = descending ? ArrowDown : ArrowUp;
  function sort(column: SortColumn): void {
    const isReversal = lastEdit === `sort by ${column}` && !descending;
    setDescending(isReversal);
    void send('sortEntries', { playlistId, column, descending: isReversal });
  }
  return (
    <div className="columns">
      <span className="cell-number">#</span>
      {SORT_COLUMNS.map((column) => (
        <button
          key={column}
          type="button"
          className={`cell-${column}`}
          aria-label={`Sort by ${NAMES[column]}`}
          title="Sort"
          onClick={() =>
            isInUse
              ? guarded(column, `sort the running order by ${NAMES[column].toLowerCase()}`, () => sort(column))
              : sort(column)
          }
        >
          {NAMES[column]}
          {lastEdit === `sort by ${column}` && <Arrow size={11} aria-hidden />}
        </button>
      ))}
      <span className="cell-starts">Starts</span>
    </div>
  );
}
