import './playlist.css';
import './rows.css';
import { type ReactElement, useDeferredValue } from 'react';
import { LibraryView } from '../library/LibraryView';
import { useShelf } from '../library/shelf';
import { Columns } from './Columns';
import { useView, type View } from './desk';
import { dropAt, isDroppable } from './drop';
import { EmptyPlaylist } from './EmptyPlaylist';
import { ListFoot } from './ListFoot';
import { Rows } from './Rows';
import { Tabs } from './Tabs';
import { Toolbar } from './Toolbar';
import { useStartTimes } from './use-start-times';

const LONG_LIST = 2000;

function PlaylistView({ view }: { view: View }): ReactElement {
  // Times and totals take a pass over the whole list, so they follow the rows by a frame.
  const settled = useDeferredValue(view, view.entries.length > LONG_LIST ? { ...view, entries: [], rows: [] } : view);
  const startTimes = useStartTimes(settled);
  const isHidden = useShelf(({ isShown }) => isShown);
  return (
    <div className="view" hidden={isHidden}>
      <Toolbar />
      {view.entries.length === 0 ? (
        <EmptyPlaylist playlistId={view.playlistId} />
      ) : (
        <>
          <Columns playlistId={view.playlistId} />
          <Rows key={view.playlistId} view={view} startTimes={startTimes} />
        </>
      )}
      <ListFoot view={settled} endsAt={startTimes.end} />
    </div>
  );
}

export function PlaylistPanel(): ReactElement {
  const view = useView();
  const hasLibrary = useShelf(({ hasBeenShown }) => hasBeenShown);
  return (
    <section
      className="panel playlist"
      aria-label="Playlist"
      onDragOver={(event) => isDroppable(event) && event.preventDefault()}
      onDrop={(event) => dropAt(event, view, view.rows.length)}
    >
      <Tabs view={view} />
      <div className="views">
        <PlaylistView view={view} />
        {hasLibrary && <LibraryView />}
      </div>
    </section>
  );
}
