import { FolderCog, ListFilter, Save, Trash2 } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useRef } from 'react';
import { perform } from '../actions/perform';
import { openDialog } from '../playlist/desk';
import { send } from '../station/send';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { pickRange } from './picks';
import { chooseSource, filtersSet, LIBRARY_SEARCH_ID, narrow, useShelf } from './shelf';
import { whenAnswered } from './use-search';

async function leaveSearch(event: KeyboardEvent): Promise<void> {
  if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
  event.preventDefault();
  document.querySelector<HTMLElement>('.library .rows')?.focus();
  // A quick hand is ahead of the answer to its last letter.
  await whenAnswered();
  if (useShelf.getState().results.total > 0) void pickRange(0, 0);
}

export function LibraryBar(): ReactElement {
  const { source, filter, showsFilters, isShown } = useShelf();
  const lists = useStation(({ library }) => library?.smartLists) ?? [];
  const list = lists.find(({ id }) => id === source);
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => void (isShown && field.current?.select()), [isShown]);
  const isNarrowed = filtersSet(filter) > 0 || filter.text.trim() !== '';
  const isAsSaved = JSON.stringify(list?.filter) === JSON.stringify(filter);
  function choose(value: string): void {
    const chosen = lists.find(({ id }) => String(id) === value);
    chooseSource(chosen?.id ?? (value === 'fits' ? 'fits' : 'all'), chosen?.filter);
  }
  return (
    <div className="toolbar">
      <select aria-label="Show" value={source} onChange={({ target }) => choose(target.value)}>
        <option value="all">All tracks</option>
        <option value="fits">What fits next</option>
        {lists.length > 0 && (
          <optgroup label="Smart playlists">
            {lists.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </optgroup>
        )}
      </select>
      <input
        ref={field}
        id={LIBRARY_SEARCH_ID}
        type="search"
        aria-label="Search the library"
        placeholder="Title, artist, album or genre"
        maxLength={200}
        value={filter.text}
        onChange={({ target }) => narrow({ text: target.value })}
        onKeyDown={leaveSearch}
      />
      <button
        type="button"
        aria-pressed={showsFilters}
        onClick={() => useShelf.setState({ showsFilters: !showsFilters })}
      >
        <ListFilter size={15} aria-hidden /> Filters
        {filtersSet(filter) > 0 && <b className="badge figures">{filtersSet(filter)}</b>}
      </button>
      {list && isAsSaved ? (
        <IconButton
          icon={Trash2}
          label="Delete this smart playlist"
          onClick={() => {
            // Its filter stays in the window, so a slip is mended by saving again.
            chooseSource('all', filter);
            void send('deleteSmartList', { id: list.id });
          }}
        />
      ) : (
        <IconButton
          icon={Save}
          label="Save as a smart playlist"
          disabled={!isNarrowed || source === 'fits'}
          onClick={() => openDialog('smartList')}
        />
      )}
      <IconButton icon={FolderCog} label="Music folders" onClick={() => perform('musicFolders')} />
    </div>
  );
}
