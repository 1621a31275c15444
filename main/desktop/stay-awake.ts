import { powerSaveBlocker } from 'electron';
import type { Studio } from '../studio/studio';

/** Keeps the computer from sleeping during a show, and while one waits for its time. The screen may still turn off. */
export function stayAwakeDuringShows(studio: Studio): void {
  const { station } = studio;
  let blocker: number | null = null;
  function follow(): void {
    if (station.state.phase !== 'off' || studio.settings.preferences.startsAt !== null || studio.scheduleStatus.isOn) {
      blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    } else if (blocker !== null) {
      powerSaveBlocker.stop(blocker);
      blocker = null;
    }
  }
  station.on('state', follow);
  studio.on('settings', follow);
  studio.on('scheduleStatus', follow);
  follow();
}
