import { CalendarClock } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Snapshot } from '../../shared/ipc';
import { send } from '../station/send';
import { useStation } from '../station/stores';

const NOTES = {
  offTime: 'The schedule is on, and will go on air at its next slot. Leave Skywave open.',
  idle: 'The schedule is on, and starts with Go live.',
  live: 'The schedule has opened the live input, and closes it at the end of its slot.',
  own: 'Your playlist comes first. The schedule resumes when it ends.',
};

function noteFor({ scheduleStatus, state, settings }: Snapshot): keyof typeof NOTES | null {
  if (!scheduleStatus.isOn) return null;
  if (state.phase === 'off') return scheduleStatus.isOffTime ? 'offTime' : 'idle';
  if (scheduleStatus.holdsLive) return 'live';
  const isOwn = ![scheduleStatus.playlistId, settings.preferences.fallbackPlaylistId].includes(state.cursor.playlistId);
  return isOwn && !state.live ? 'own' : null;
}

export function ScheduleNote(): ReactElement | null {
  const note = useStation(noteFor);
  const playlistId = useStation(({ scheduleStatus }) => scheduleStatus.playlistId ?? 0);
  if (!note) return null;
  return (
    <div className="banner" role="note">
      <CalendarClock size={16} aria-hidden />
      <p className="spacer">{NOTES[note]}</p>
      {note === 'live' && (
        <button type="button" onClick={() => send('stayLive')}>
          Stay live
        </button>
      )}
      {note === 'own' && (
        <button type="button" onClick={() => send('usePlaylist', { playlistId })}>
          Resume after this track
        </button>
      )}
    </div>
  );
}
