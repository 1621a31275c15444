import { Folder, Trash2, Unplug } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { readable } from '../../shared/location';
import { count } from '../../shared/wording';
import { openDialog } from '../playlist/desk';
import { attempt } from '../station/send';
import { useStation } from '../station/stores';
import { Dialog } from '../ui/Dialog';
import { IconButton } from '../ui/IconButton';

export function FoldersDialog({ onClose }: { onClose(): void }): ReactElement {
  const { folders = [], scan = null } = useStation(({ library }) => library) ?? {};
  const [problem, setProblem] = useState<string | null>(null);
  const [isScanning, setScanning] = useState(false);
  async function rescan(): Promise<void> {
    setScanning(true);
    setProblem(await attempt('rescanLibrary'));
    setScanning(false);
  }
  const buttons = (
    <>
      <button type="button" className="quiet" onClick={() => openDialog('otherLibraries')}>
        DJ software…
      </button>
      <button type="button" disabled={isScanning || folders.length === 0} onClick={rescan}>
        Scan again
      </button>
      <button type="button" className="primary" onClick={() => attempt('pickMusicFolders').then(setProblem)}>
        Add folder…
      </button>
    </>
  );
  return (
    <Dialog title="Music folders" className="folders" problem={problem} buttons={buttons} onClose={onClose}>
      <ul aria-label="Music folders">
        {folders.map(({ path, tracks, isAway }) => (
          <li key={path} title={readable(path)}>
            {isAway ? <Unplug size={15} className="trouble" aria-hidden /> : <Folder size={15} aria-hidden />}
            <span className="one-line spacer">{readable(path)}</span>
            {isAway && <span className="trouble">Not connected</span>}
            <span className="muted figures">{scan && tracks === 0 ? 'Scanning…' : count(tracks, 'track')}</span>
            <IconButton
              icon={Trash2}
              label={`Remove ${readable(path)}`}
              onClick={() => attempt('removeMusicFolder', { folder: path }).then(setProblem)}
            />
          </li>
        ))}
      </ul>
      <p className="muted">
        Removing a folder deletes no file, and its cue points and plays are kept for when it returns.
      </p>
    </Dialog>
  );
}
