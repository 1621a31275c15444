import { Info, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Snapshot } from '../../shared/ipc';
import { FADER_RANGE } from '../../shared/sound-limits';
import { may } from '../station/send';
import { findEntry, useStation } from '../station/stores';

const NO_SERVER = 'Rehearsal: only you can hear this. Add a server to reach listeners.';
const UNHEARD = 'Rehearsal: the monitor is off, so nobody hears this. Switch it on at the bottom left.';
const REHEARSING = 'Rehearsal: only you can hear this. Press Go live to reach listeners.';

function adviceFor(station: Snapshot): string | null {
  const { state, settings } = station;
  const { phase, paused, nowPlaying, nextId } = state;
  if (phase === 'rehearsing' && !may('local'))
    return 'Rehearsal: no listener hears this. That takes a ticked server and Go live.';
  if (phase === 'rehearsing' && !settings.preferences.monitors) return UNHEARD;
  if (phase === 'rehearsing') return settings.servers.some(({ enabled }) => enabled) ? REHEARSING : NO_SERVER;
  if (state.alarm) return null;
  if (phase === 'reconnecting') return 'Listeners cannot hear you. The music carries on while Skywave reconnects.';
  if (phase !== 'live') return null;
  if (state.faders.masterDb === FADER_RANGE[0]) return 'The master fader is down: listeners hear silence.';
  if (state.hold === 'stop')
    return 'The show goes off air when the microphone and the carts are quiet. Press Play to carry on.';
  if (state.mic === 'open' || state.carts.some((cart) => cart?.isPlaying)) return null;
  if (state.faders.musicDb === FADER_RANGE[0]) return 'The music fader is down: listeners hear silence.';
  if (state.hold === 'pause') return 'Paused after the track: listeners hear silence. Press Play for the next one.';
  if (paused) return 'Paused: listeners are connected and hear silence.';
  if (findEntry(station, nowPlaying?.entryId ?? null)?.stopAfter) return 'The show goes off air after this track.';
  if (nowPlaying || nextId !== null || state.live || state.handsOver) return null;
  return 'Nothing is left to play: listeners hear silence. Add music, turn on Loop, or press Play to start over.';
}

/** Says so whenever listeners are not hearing music. */
export function Banner(): ReactElement | null {
  const advice = useStation(adviceFor);
  if (!advice) return null;
  const isCalm = advice.startsWith('Rehearsal');
  return (
    <p className="banner" role={isCalm ? 'note' : 'alert'}>
      {isCalm ? <Info size={16} aria-hidden /> : <TriangleAlert size={16} aria-hidden />}
      {advice}
    </p>
  );
}
