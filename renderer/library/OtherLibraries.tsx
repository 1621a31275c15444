import { type ReactElement, useEffect } from 'react';
import type { FoundLibrary } from '../../shared/library';
import { perform } from '../actions/perform';
import { send } from '../station/send';
import { Dialog } from '../ui/Dialog';
import { useShelf } from './shelf';

export function useOtherLibraries(): FoundLibrary[] {
  useEffect(() => void send('findOtherLibraries'), []);
  return useShelf(({ others }) => others);
}

export function OtherLibraries({ onClose }: { onClose(): void }): ReactElement {
  const others = useOtherLibraries();
  const closeAnd = (deed: () => unknown) => (): void => {
    onClose();
    deed();
  };
  return (
    <Dialog
      title="Playlists from DJ software"
      className="folders"
      onClose={onClose}
      buttons={
        <button type="button" onClick={closeAnd(() => perform('openPlaylist'))}>
          Open an export…
        </button>
      }
    >
      <ul aria-label="Found on this computer">
        {others.map(({ program, name, file }) => (
          <li key={file} title={file}>
            <b>{program}</b>
            <span className="one-line spacer muted">{name}</span>
            <button
              type="button"
              aria-label={`Open ${program}, ${name}`}
              onClick={closeAnd(() => send('openInputs', { inputs: [file] }))}
            >
              Open
            </button>
          </li>
        ))}
      </ul>
      <p className="muted">
        {others.length > 0
          ? 'They are only read, and their program can stay open.'
          : 'None was found in its usual place.'}{' '}
        rekordbox and Apple’s Music must export theirs as XML first, from their File menus.
      </p>
    </Dialog>
  );
}
