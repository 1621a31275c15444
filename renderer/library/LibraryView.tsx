import './library.css';
import type { DragEvent, ReactElement } from 'react';
import { send } from '../station/send';
import { useStation } from '../station/stores';
import { EmptyLibrary } from './EmptyLibrary';
import { Filters } from './Filters';
import { LibraryBar } from './LibraryBar';
import { LibraryFoot } from './LibraryFoot';
import { useShelf } from './shelf';
import { TrackColumns } from './TrackColumns';
import { TrackRows } from './TrackRows';
import { useSearch } from './use-search';

function addDropped(event: DragEvent): void {
  event.preventDefault();
  event.stopPropagation();
  const folders = Array.from(event.dataTransfer.files, (file) => window.skywave.pathOf(file)).filter(Boolean);
  if (folders.length > 0) void send('addMusicFolders', { folders });
}

export function LibraryView(): ReactElement {
  const { isShown, showsFilters } = useShelf();
  // One that is stored opens as it is searched, and says there if it cannot.
  const isEmpty = useStation(({ library, hasLibrary }) => (library ? library.folders.length === 0 : !hasLibrary));
  const search = useSearch();
  return (
    <section className="view library" aria-label="Library" hidden={!isShown} onDrop={addDropped}>
      {isEmpty ? (
        <EmptyLibrary />
      ) : (
        <>
          <LibraryBar />
          {showsFilters && <Filters />}
          <TrackColumns search={search} />
          <TrackRows search={search} />
          <LibraryFoot />
        </>
      )}
    </section>
  );
}
