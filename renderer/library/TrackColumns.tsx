import type { ReactElement } from 'react';
import { LIBRARY_COLUMNS, type LibraryColumn, type Search } from '../../shared/library';
import { SortButton } from '../playlist/SortButton';
import { useShelf } from './shelf';

export function TrackColumns({ search }: { search: Search | null }): ReactElement {
  const sortBy = (sort: LibraryColumn): void =>
    useShelf.setState({ sort, descending: search?.sort === sort ? !search.descending : sort.startsWith('play') });
  return (
    <div className="columns">
      <span />
      {LIBRARY_COLUMNS.map((column) => (
        <SortButton
          key={column}
          column={column}
          isSorted={search?.sort === column}
          isDescending={Boolean(search?.descending)}
          onClick={() => sortBy(column)}
        />
      ))}
    </div>
  );
}
