import { LOOK_AHEAD_TRACKS } from '../playout/lineup';
import type { Station } from './station/station';

const SETTLE_MS = 500;
/** Some hours of show, for their start times. A whole collection would keep a core busy for as many. */
const SHAPED_TRACKS = 60;

/** Analyses what is coming, and off air what a show would open with, so that Go live need not wait for it. */
export function analyseAhead(station: Station): { lookSoon(): void; stop(): void } {
  let timer: NodeJS.Timeout | null = null;
  let isStopped = false;
  function look(): void {
    timer = null;
    if (isStopped) return;
    const { sound, order, shapes, loudness } = station;
    const goesByEar = sound.segue !== 'crossfade';
    const coming = order.peek(goesByEar ? SHAPED_TRACKS : LOOK_AHEAD_TRACKS).map(({ entry }) => entry);
    shapes.wantLater(goesByEar ? coming : []);
    if (station.state.phase !== 'off') return;
    const first = coming.slice(0, LOOK_AHEAD_TRACKS);
    shapes.want(goesByEar ? first : []);
    loudness.want(sound.normalize ? first.map(({ location }) => location) : []);
  }
  const lookSoon = (): void => {
    if (!timer) timer = setTimeout(look, SETTLE_MS).unref();
  };
  station.playlists.on('edit', lookSoon);
  station.order.on('change', lookSoon);
  return {
    lookSoon,
    stop() {
      isStopped = true;
    },
  };
}
