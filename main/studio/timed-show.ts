import { dueAt } from './show-timer';
import type { Studio } from './studio';

/** It looks at the wall clock again and again, since a long timer would be wrong after a sleep or a change of time. */
const LOOK_MS = 500;

export function runTimer({ station, settings, journal, goLive, stop }: Studio): void {
  let timer: NodeJS.Timeout | undefined;
  function look(): void {
    clearTimeout(timer);
    const { startsAt, stopsAt } = settings.preferences;
    if (startsAt === null && stopsAt === null) return;
    timer = setTimeout(look, LOOK_MS).unref();
    const due = dueAt(Date.now(), { startsAt, stopsAt });
    if (!due) return;
    settings.setPreferences(due.left);
    if (due.deed === 'missed') journal.add('error', 'The timed start was missed: Skywave was not running then.');
    if (due.deed === 'stop') void stop();
    if (due.deed !== 'start') return;
    // A rehearsal that was left running must not become the show half-way through a track.
    const ready = station.state.phase === 'rehearsing' ? station.stop() : Promise.resolve();
    ready.then(goLive).catch(journal.addFailure);
  }
  settings.on('change', look);
  look();
}
