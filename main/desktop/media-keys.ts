import { globalShortcut } from 'electron';
import { SKIP_FADE_SECONDS } from '../../shared/sound';
import type { Studio } from '../studio/studio';

const NOT_ALLOWED =
  'macOS has refused Skywave the media keys. Allow it under System Settings, Privacy & Security, Accessibility, or turn the keys off in Settings.';
const TAKEN = 'Another program has the media keys, so they do not work the show.';

/** The keys are taken only during a show, so that they work for other players the rest of the time. */
export function takeMediaKeys({ station, settings, journal }: Studio): void {
  const deeds = {
    MediaPlayPause: () => station.transport?.setPaused(!station.state.paused),
    MediaNextTrack: () => station.transport?.next(SKIP_FADE_SECONDS),
    MediaPreviousTrack: () => station.transport?.previous(),
  };
  let [isTaken, hasTold] = [false, false];
  function take(): void {
    const granted = Object.entries(deeds).map(([key, deed]) => globalShortcut.register(key, deed));
    if (hasTold || granted.every(Boolean)) return;
    hasTold = true;
    // On macOS the DJ can put it right, so it is shown as well as logged.
    if (process.platform === 'darwin') journal.add('error', NOT_ALLOWED);
    else journal.add('warning', TAKEN);
  }
  function follow(): void {
    const isWanted = station.state.phase !== 'off' && settings.preferences.usesMediaKeys;
    if (isWanted === isTaken) return;
    isTaken = isWanted;
    if (isWanted) take();
    else for (const key of Object.keys(deeds)) globalShortcut.unregister(key);
  }
  station.on('state', follow);
  settings.on('change', follow);
}
