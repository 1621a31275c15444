import { LOOK_AHEAD_TRACKS } from '../playout/lineup';
import type { Station } from './station/station';

const SETTLE_MS = 500;

/** Off air, finds the loudness of the tracks that a show would open with, so that Go live need not wait for it. */
export function analyseAhead(station: Station): () => void {
  let timer: NodeJS.Timeout | null = null;
  function look(): void {
    timer = null;
    if (station.state.phase !== 'off' || !station.sound.normalize) return;
    station.loudness.want(station.order.peek(LOOK_AHEAD_TRACKS).map(({ entry }) => entry.location));
  }
  const lookSoon = (): void => {
    if (!timer) timer = setTimeout(look, SETTLE_MS).unref();
  };
  station.playlists.on('edit', lookSoon);
  station.order.on('change', lookSoon);
  return lookSoon;
}
