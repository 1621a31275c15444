import { SOURCE_NAMES } from '../../shared/live';
import type { StationState } from '../../shared/state';

/** What the deck says is playing. `isIdle` if that is only why nothing is. */
export function headlineOf(state: StationState): { title: string; artist: string | null; isIdle: boolean } {
  const { nowPlaying, live, phase, mic, hold, takeover } = state;
  if (nowPlaying) return { ...nowPlaying, isIdle: false };
  if (live && !live.cover) return { title: SOURCE_NAMES[live.source], artist: null, ...live.credit, isIdle: false };
  const quiet = mic === 'open' && phase !== 'off' ? 'Microphone only' : hold ? 'Paused' : 'Nothing playing';
  const waiting = takeover ? 'The music starts when the mount is free' : 'The music starts when the server answers';
  return { title: phase === 'connecting' ? waiting : quiet, artist: null, isIdle: true };
}
