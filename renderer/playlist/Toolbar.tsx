import { FilePlus, FolderPlus, Link, Redo2, Undo2 } from 'lucide-react';
import type { KeyboardEvent, ReactElement } from 'react';
import { disarm } from '../actions/guard';
import { perform, SEARCH_ID } from '../actions/perform';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { currentView, useDesk } from './desk';
import { selectOnly } from './selection';

function leaveSearch(event: KeyboardEvent): void {
  if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
  event.preventDefault();
  disarm();
  selectOnly(currentView().rows[0]?.id);
  document.querySelector<HTMLElement>('.rows')?.focus();
}

export function Toolbar(): ReactElement {
  const query = useDesk((desk) => desk.query);
  const undo = useStation(({ editing }) => editing.undo);
  const redo = useStation(({ editing }) => editing.redo);
  return (
    <div className="toolbar">
      <button type="button" onClick={() => perform('addFiles')}>
        <FilePlus size={15} aria-hidden /> Add files
      </button>
      <button type="button" onClick={() => perform('addFolder')}>
        <FolderPlus size={15} aria-hidden /> Add folder
      </button>
      <button type="button" onClick={() => perform('addUrl')}>
        <Link size={15} aria-hidden /> Add URL
      </button>
      <IconButton icon={Undo2} label={`Undo ${undo ?? ''}`.trim()} disabled={!undo} onClick={() => perform('undo')} />
      <IconButton icon={Redo2} label={`Redo ${redo ?? ''}`.trim()} disabled={!redo} onClick={() => perform('redo')} />
      <input
        id={SEARCH_ID}
        type="search"
        aria-label="Search"
        placeholder="Search"
        maxLength={200}
        value={query}
        onChange={({ target }) => useDesk.setState({ query: target.value })}
        onKeyDown={leaveSearch}
      />
    </div>
  );
}
