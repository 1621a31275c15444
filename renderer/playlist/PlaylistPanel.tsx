import './playlist.css';
import './rows.css';
import { lazy, type ReactElement, Suspense, useDeferredValue } from 'react';
import { LibraryView } from '../library/LibraryView';
import { useShelf } from '../library/shelf';
import { Columns } from './Columns';
import { useView, type View } from './desk';
import { dropAt, isDroppable } from './drop';
import { EmptyPlaylist } from './EmptyPlaylist';
import { ListFoot } from './ListFoot';
import { usePage } from './page';
import { Rows } from './Rows';
import { Tabs } from './Tabs';
import { Toolbar } from './Toolbar';
import { useStartTimes } from './use-start-times';
import { useUsBreaches } from './use-us-breaches';

const LONG_LIST = 2000;

const PAGES = {
  schedule: lazy(async () => ({ default: (await import('../schedule/ScheduleView')).ScheduleView })),
  reports: lazy(async () => ({ default: (await import('../reports/ReportsView')).ReportsView })),
};

function PlaylistView({ view }: { view: View }): ReactElement {
  // Times and totals take a pass over the whole list, so they follow the rows by a frame.
  const settled = useDeferredValue(view, view.entries.length > LONG_LIST ? { ...view, entries: [], rows: [] } : view);
  const startTimes = useStartTimes(settled);
  const isInLibrary = useShelf(({ isShown }) => isShown);
  const { page } = usePage();
  const breaches = useUsBreaches(settled, startTimes);
  return (
    <div className="view" hidden={isInLibrary || page !== null}>
      <Toolbar />
      {view.entries.length === 0 ? (
        <EmptyPlaylist playlistId={view.playlistId} />
      ) : (
        <>
          <Columns playlistId={view.playlistId} />
          <Rows key={view.playlistId} view={view} startTimes={startTimes} breaches={breaches} />
        </>
      )}
      <ListFoot view={settled} endsAt={startTimes.end} />
    </div>
  );
}

export function PlaylistPanel(): ReactElement {
  const view = useView();
  const hasLibrary = useShelf(({ hasBeenShown }) => hasBeenShown);
  const Page = usePage(({ page }) => page && PAGES[page]);
  return (
    <section
      className="panel playlist"
      aria-label="Playlist"
      onDragOver={(event) => !Page && isDroppable(event) && event.preventDefault()}
      onDrop={(event) => dropAt(event, view, view.rows.length)}
    >
      <Tabs view={view} />
      <div className="views">
        <PlaylistView view={view} />
        {hasLibrary && <LibraryView />}
        <Suspense>{Page && <Page />}</Suspense>
      </div>
    </section>
  );
}
