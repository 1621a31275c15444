import type { ReactElement } from 'react';
import { displayTitle } from '../../shared/entry';
import { count } from '../../shared/wording';
import { perform } from '../actions/perform';
import { useView } from '../playlist/desk';
import { useStation } from '../station/stores';
import { usePicks } from './picks';
import { useShelf } from './shelf';
import { useLeadingEntry } from './use-search';

export function LibraryFoot(): ReactElement {
  const { tracks = 0, scan = null, folders = [] } = useStation(({ library }) => library) ?? {};
  const { results, outcome, source } = useShelf();
  const picks = usePicks(({ ids }) => ids.size);
  const [{ name }, leading] = [useView(), useLeadingEntry()];
  const away = folders.filter(({ isAway }) => isAway).length;
  const shown =
    results.total < tracks
      ? `${results.total.toLocaleString('en')} of ${count(tracks, 'track')}`
      : count(tracks, 'track');
  const after = source === 'fits' && leading && `to follow “${displayTitle(leading)}”`;
  return (
    <div className="list-foot muted">
      <span className="figures spacer one-line">
        {[shown, after, picks > 1 && `${picks.toLocaleString('en')} selected`].filter(Boolean).join(' · ')}
        {away > 0 && <span className="trouble"> · {count(away, 'folder')} not connected</span>}
        <span role="status" className="listed">
          {outcome && ` · ${outcome}`}
        </span>
      </span>
      {scan && (
        <progress
          aria-label="Scan"
          title={scan.read === null ? 'Looking for music' : 'Reading tags'}
          value={scan.read ?? undefined}
          max={scan.found}
        />
      )}
      <button type="button" className="quiet" disabled={picks === 0} onClick={() => perform('playNext')}>
        Play next
      </button>
      <button type="button" disabled={picks === 0} onClick={() => perform('addTracks')}>
        <span className="one-line">Add to {name}</span>
      </button>
    </div>
  );
}
