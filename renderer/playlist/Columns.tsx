import { type ReactElement, useState } from 'react';
import { SORT_COLUMNS, type SortColumn } from '../../shared/entry';
import { guarded } from '../actions/guard';
import { send } from '../station/send';
import { useStation } from '../station/stores';
import { COLUMN_NAMES, SortButton } from './SortButton';

/** Sorting changes the playing order itself, as one edit; the arrow shows until the next. */
export function Columns({ playlistId }: { playlistId: number }): ReactElement {
  const lastEdit = useStation(({ editing }) => editing.undo);
  const isInUse = useStation(({ state }) => state.cursor.playlistId === playlistId);
  const [descending, setDescending] = useState(false);
  function sort(column: SortColumn): void {
    const isReversal = lastEdit === `sort by ${column}` && !descending;
    setDescending(isReversal);
    void send('sortEntries', { playlistId, column, descending: isReversal });
  }
  return (
    <div className="columns">
      <span className="cell-number">#</span>
      {SORT_COLUMNS.map((column) => (
        <SortButton
          key={column}
          column={column}
          isSorted={lastEdit === `sort by ${column}`}
          isDescending={descending}
          onClick={() =>
            isInUse
              ? guarded(column, `sort the running order by ${COLUMN_NAMES[column].toLowerCase()}`, () => sort(column))
              : sort(column)
          }
        />
      ))}
      <span className="cell-starts">Starts</span>
    </div>
  );
}
