import type { Preferences } from '../../shared/settings';
import type { Mode } from './player-store';

/** −15 dB: enough to talk up to a vocal by, and too little to colour the voice. */
const DIMMED = 0.18;

export interface Route {
  level: number;
  /** −1 is the left ear alone, 1 the right, and 0 is stereo. */
  side: -1 | 0 | 1;
}

export interface Routing {
  monitor: Route;
  cue: Route;
  /** How loud the DJ's own voice is in the monitor. */
  voice: number;
  /** An alarm from the speakers would go on air through an open microphone. */
  mayRing: boolean;
  /** The monitor is turned down for the microphone. */
  isHushed: boolean;
}

export const cueDeviceOf = ({ cueDevice, playerDevice }: Preferences): string => cueDevice ?? playerDevice;

/** What the DJ hears, and where. */
export function routingOf(
  preferences: Preferences,
  now: { mode: Mode; isMicOpen: boolean; isCueing: boolean },
): Routing {
  const { playerVolume, cueVolume, wearsHeadphones, mutesSpeakers, splitsCue, hearsOwnVoice, micGainDb } = preferences;
  const isShared = cueDeviceOf(preferences) === preferences.playerDevice;
  const isHushed = now.isMicOpen && !wearsHeadphones;
  const isBesideCue = isShared && now.isCueing && !isHushed;
  // The stream has the voice in it, seconds late, so even a little of it would come round again.
  const underVoice = !isHushed ? 1 : mutesSpeakers || now.mode !== 'studio' ? 0 : DIMMED;
  const isSplit = isBesideCue && splitsCue;
  return {
    monitor: {
      level: playerVolume ** 2 * underVoice * (isBesideCue && !splitsCue ? DIMMED : 1),
      side: isSplit ? 1 : 0,
    },
    cue: { level: isShared && isHushed ? 0 : cueVolume ** 2, side: isSplit ? -1 : 0 },
    voice: now.isMicOpen && wearsHeadphones && hearsOwnVoice && now.mode === 'studio' ? 10 ** (micGainDb / 20) : 0,
    mayRing: preferences.soundsAlarm && !isHushed,
    isHushed,
  };
}
