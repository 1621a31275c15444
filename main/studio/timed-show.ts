import { messageOf } from '../../shared/errors';
import type { Settings } from '../storage/settings';
import type { Air } from './air';
import { dueAt } from './show-timer';
import type { Station } from './station/station';

/** It looks at the wall clock again and again, since a long timer would be wrong after a sleep or a change of time. */
const LOOK_MS = 500;

/** Starts and stops the show at the times in the settings. Returns how to stop doing so. */
export function runTimer(station: Station, settings: Settings, air: Air): () => void {
  let timer: NodeJS.Timeout | undefined;
  function look(): void {
    clearTimeout(timer);
    const { startsAt, stopsAt } = settings.preferences;
    if (startsAt === null && stopsAt === null) return;
    timer = setTimeout(look, LOOK_MS).unref();
    const due = dueAt(Date.now(), { startsAt, stopsAt });
    if (!due) return;
    settings.setPreferences(due.left);
    if (due.deed === 'missed') station.notify('error', 'The timed start was missed: Skywave was not running then.');
    if (due.deed === 'stop') void air.stop();
    if (due.deed !== 'start') return;
    // A rehearsal that was left running must not become the show half-way through a track.
    const ready = station.state.phase === 'rehearsing' ? station.stop() : Promise.resolve();
    ready.then(() => air.goLive()).catch((error: unknown) => station.notify('error', messageOf(error)));
  }
  settings.on('change', look);
  timer = setTimeout(look).unref();
  return () => {
    settings.off('change', look);
    clearTimeout(timer);
  };
}
