import { displayTitle } from '../../shared/entry';
import type { Events } from '../../shared/ipc';
import type { Role } from '../../shared/remote';
import { gatherLevels } from '../studio/gather-levels';
import { CHANGES, type Studio } from '../studio/studio';
import { until } from '../studio/view';
import { showState } from './state';

export type Send = (name: string, payload: unknown) => void;

/** A phone's meters move half as often as the window's. */
const LEVELS_EVERY_SECONDS = 0.095;

/** For programs: the state whenever it changes, and what happens. */
export function sendNews(studio: Studio, send: Send, signal: AbortSignal): void {
  const onStation = until(signal, studio.station);
  send('state', showState(studio));
  onStation('state', () => send('state', showState(studio)));
  onStation('track', (entry) => {
    const { id: entryId, location, artist, album, durationSeconds } = entry;
    send('track', { entryId, location, title: displayTitle(entry), artist, album, durationSeconds });
  });
  onStation('alarm', ({ kind, text }) => send('alarm', { kind, message: text }));
  until(signal, studio)('notice', ({ level, text }) => send('notice', { level, message: text }));
}

/** For the phone page: all that the window is sent, from a snapshot on. */
export function sendEverything(studio: Studio, send: Send, signal: AbortSignal, role: Role): void {
  const [onStation, onStudio] = [until(signal, studio.station), until(signal, studio)];
  send('role', role);
  void studio.carryOut('hello', undefined, { role, answer: send });
  onStation('state', (state) => send('state', state));
  onStation('sample', (sample) => send('sample', sample));
  onStation(
    'levels',
    gatherLevels((levels) => send('levels', levels), LEVELS_EVERY_SECONDS),
  );
  for (const name of CHANGES) onStudio(name, (payload: Events[typeof name]) => send(name, payload));
}
