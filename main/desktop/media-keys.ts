import { globalShortcut } from 'electron';
import type { Studio } from '../studio/studio';

const NOT_ALLOWED =
  'macOS has refused Skywave the media keys. Allow it under System Settings, Privacy & Security, Accessibility, or turn the keys off in Settings.';
const TAKEN = 'Another program has the media keys, so they do not work the show.';

/** The keys are taken only while the playlist is the source of a show, so that they work for other players the rest of the time. */
export function takeMediaKeys(studio: Studio): void {
  const { station, press, tell } = studio;
  const deeds = {
    MediaPlayPause: () => press('setPaused', { paused: !station.state.paused }),
    MediaNextTrack: () => press('next'),
    MediaPreviousTrack: () => press('previous'),
  };
  let [isTaken, hasTold] = [false, false];
  function take(): void {
    const granted = Object.entries(deeds).map(([key, deed]) => globalShortcut.register(key, deed));
    if (hasTold || granted.every(Boolean)) return;
    hasTold = true;
    // On macOS the DJ can put it right, so it is shown as well as logged.
    if (process.platform === 'darwin') tell('error', NOT_ALLOWED);
    else tell('warning', TAKEN);
  }
  function follow(): void {
    const isWanted = station.state.phase !== 'off' && !station.state.live && studio.settings.preferences.usesMediaKeys;
    if (isWanted === isTaken) return;
    isTaken = isWanted;
    if (isWanted) take();
    else for (const key of Object.keys(deeds)) globalShortcut.unregister(key);
  }
  station.on('state', follow);
  studio.on('settings', follow);
}
