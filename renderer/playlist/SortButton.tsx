import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactElement } from 'react';
import type { LibraryColumn } from '../../shared/library';

export const COLUMN_NAMES: Record<LibraryColumn, string> = {
  title: 'Title',
  artist: 'Artist',
  album: 'Album',
  genre: 'Genre',
  year: 'Year',
  bpm: 'BPM',
  key: 'Key',
  length: 'Length',
  plays: 'Plays',
  played: 'Last played',
};

interface Props {
  column: LibraryColumn;
  isSorted: boolean;
  isDescending: boolean;
  onClick(): void;
}

/** The head of a column, in a playlist or the library. */
export function SortButton({ column, isSorted, isDescending, onClick }: Props): ReactElement {
  const [name, Arrow] = [COLUMN_NAMES[column], isDescending ? ArrowDown : ArrowUp];
  return (
    <button type="button" className={`cell-${column}`} aria-label={`Sort by ${name}`} title="Sort" onClick={onClick}>
      {name}
      {isSorted && <Arrow size={11} aria-hidden />}
    </button>
  );
}
