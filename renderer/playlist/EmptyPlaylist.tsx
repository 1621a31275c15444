import { ListMusic } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { send } from '../station/send';
import { useStation } from '../station/stores';

export function EmptyPlaylist({ playlistId }: { playlistId: number }): ReactElement {
  const [isBusy, setBusy] = useState(false);
  const isLive = useStation(({ state }) => state.live !== null);
  async function addDemoTracks(): Promise<void> {
    setBusy(true);
    await send('addDemoTracks', { playlistId });
    setBusy(false);
  }
  return (
    <div className="empty">
      <ListMusic size={40} strokeWidth={1.25} className="muted" aria-hidden />
      <h3>Drop your music here</h3>
      <p className="muted">
        {isLive
          ? 'It plays if your live source fails or falls silent.'
          : 'Files, folders or playlists, in any format. Then press Go live.'}
      </p>
      <div className="empty-buttons">
        <button type="button" onClick={() => send('pickInputs', { playlistId, kind: 'files' })}>
          Choose files…
        </button>
        <button type="button" disabled={isBusy} onClick={addDemoTracks}>
          Try demo tracks
        </button>
      </div>
    </div>
  );
}
