import { LibraryBig, ListMusic, type LucideIcon, RadioTower, Server, WifiOff } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Dialogs } from '../actions/Dialogs';
import { GuardHint } from '../actions/GuardHint';
import { Bars } from '../deck/Bars';
import { may } from '../station/send';
import { useStation } from '../station/stores';
import { Toasts } from '../ui/Toasts';
import { Door } from './Door';
import { LibrarySearch } from './LibrarySearch';
import { useLink } from './link';
import { Head, ShowControls } from './Show';
import { StationPanels } from './StationPanels';
import { TouchList } from './TouchList';
import '../deck/deck.css';
import '../console/console.css';
import './phone.css';
import './screens.css';

const VIEWS = { Show: RadioTower, Playlist: ListMusic, Library: LibraryBig, Station: Server } satisfies Record<
  string,
  LucideIcon
>;

function Studio(): ReactElement {
  const [view, setView] = useState('Show');
  const kind = useLink((link) => link.kind);
  const phase = useStation(({ state }) => state.phase);
  const isLocked = kind !== 'open' || !may('control');
  return (
    <div className="phone" data-view={view} data-link={kind} data-phase={kind === 'open' ? phase : undefined}>
      <Head isLocked={isLocked} />
      <main>
        <h1 className="unseen">Skywave</h1>
        {kind === 'lost' ? (
          <p className="banner bars" role="alert">
            <WifiOff size={16} aria-hidden /> The studio is out of reach. What you see is old. Trying again…
          </p>
        ) : (
          <fieldset className="bars" disabled={isLocked}>
            <Bars />
          </fieldset>
        )}
        <ShowControls isLocked={isLocked} />
        <TouchList isLocked={isLocked} />
        <LibrarySearch isLocked={isLocked} isShown={view === 'Library' && kind === 'open'} />
        <StationPanels isLocked={isLocked} />
      </main>
      <nav aria-label="Views">
        {Object.entries(VIEWS).map(([name, Icon]) => (
          <button key={name} type="button" data-name={name} aria-current={view === name} onClick={() => setView(name)}>
            <Icon size={20} aria-hidden /> {name}
          </button>
        ))}
      </nav>
      <Dialogs />
      <Toasts />
      <GuardHint />
    </div>
  );
}

export function Phone(): ReactElement {
  return useLink(({ hasState }) => hasState) ? <Studio /> : <Door />;
}
