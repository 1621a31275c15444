import { ListEnd, ListStart } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { displayTitle } from '../../shared/entry';
import { count } from '../../shared/wording';
import { narrow, showLibrary, useShelf } from '../library/shelf';
import { useResults, useSearch } from '../library/use-search';
import { currentView } from '../playlist/desk';
import { attempt, may, send } from '../station/send';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import type { Lockable } from './Show';
import { TrackText } from './TouchRow';

export function LibrarySearch({ isLocked, isShown }: Lockable & { isShown: boolean }): ReactElement {
  const { filter, results } = useShelf();
  const isScanning = useStation(({ library }) => Boolean(library?.scan));
  const [outcome, setOutcome] = useState('');
  useEffect(() => showLibrary(isShown), [isShown]);
  useResults(useSearch(), 0, 0);
  const { total, tracks, problem, search } = results;
  const isEmpty = search !== null && total === 0 && !search.filter.text && !isScanning;
  const tell = (done: string) => (refusal: string | null) => setOutcome(refusal ?? done);
  const found =
    total > tracks.length
      ? `The first ${tracks.length} of ${count(total, 'track')}. Type more to narrow it.`
      : count(total, 'track');
  return (
    <section className="panel shelf" aria-label="Library">
      <div className="thumb-bar">
        <input
          type="search"
          aria-label="Search the library"
          placeholder="Search the library"
          maxLength={200}
          value={filter.text}
          onChange={({ target }) => {
            setOutcome('');
            narrow({ text: target.value });
          }}
        />
      </div>
      <p className="panel-hint" role="status">
        {problem ?? (outcome || (isScanning ? 'Scanning…' : isEmpty ? 'The library is empty.' : found))}
      </p>
      {isEmpty && may('owner') && (
        <button
          type="button"
          className="carry-on"
          disabled={isLocked}
          onClick={() => send('addMusicFolders', { folders: ['.'] })}
        >
          Scan the music folder
        </button>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: with its buttons off, the keyboard must still scroll it */}
      <ul className="thumb-rows" aria-label="Found" tabIndex={0}>
        {tracks.map((track) => {
          const [title, trackIds] = [displayTitle(track), [track.id]];
          return (
            <li key={track.id} className="track">
              <TrackText track={track} />
              <IconButton
                icon={ListStart}
                label={`Play ${title} next`}
                disabled={isLocked}
                onClick={() => attempt('playTracksNext', { trackIds }).then(tell(`${title} plays next.`))}
              />
              <IconButton
                icon={ListEnd}
                label={`Add ${title} at the end`}
                disabled={isLocked}
                onClick={() =>
                  attempt('addTracks', { trackIds, playlistId: currentView().playlistId }).then(
                    tell(`${title} is at the end of ${currentView().name}.`),
                  )
                }
              />
            </li>
          );
        })}
      </ul>
    </section>
  );
}
