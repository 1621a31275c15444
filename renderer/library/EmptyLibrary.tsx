import { LibraryBig } from 'lucide-react';
import type { ReactElement } from 'react';
import { perform } from '../actions/perform';
import { openDialog } from '../playlist/desk';
import { useOtherLibraries } from './OtherLibraries';

export function EmptyLibrary(): ReactElement {
  const programs = [...new Set(useOtherLibraries().map(({ program }) => program))];
  return (
    <div className="empty">
      <LibraryBig size={40} strokeWidth={1.25} className="muted" aria-hidden />
      <h3>Drop your music folder here</h3>
      <p className="muted">Search all of it as you type. Skywave keeps up with it, and never changes your files.</p>
      <div className="empty-buttons">
        <button type="button" onClick={() => perform('addMusicFolder')}>
          Choose a folder…
        </button>
        {programs.length > 0 && (
          <button type="button" onClick={() => openDialog('otherLibraries')}>
            Playlists from {programs.length > 2 ? 'your DJ software' : programs.join(' and ')}…
          </button>
        )}
      </div>
    </div>
  );
}
