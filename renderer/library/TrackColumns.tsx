import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { LIBRARY_COLUMNS, type LibraryColumn, type Search } from '../../shared/library';
import { useShelf } from './shelf';

const NAMES: Record<LibraryColumn, string> = {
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

export function TrackColumns({ search }: { search: Search | null }): ReactElement {
  const Arrow = search?.descending ? ArrowDown : ArrowUp;
  const sortBy = (sort: LibraryColumn): void =>
    useShelf.setState({ sort, descending: search?.sort === sort ? !search.descending : sort.startsWith('play') });
  return (
    <div className="columns">
      <span />
      {LIBRARY_COLUMNS.map((column) => (
        <button
          key={column}
          type="button"
          className={`cell-${column}`}
          aria-label={`Sort by ${NAMES[column]}`}
          title="Sort"
          onClick={() => sortBy(column)}
        >
          {NAMES[column]}
          {search?.sort === column && <Arrow size={11} aria-hidden />}
        </button>
      ))}
    </div>
  );
}
