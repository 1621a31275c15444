import { app, type BrowserWindow, dialog } from 'electron';
import { isOnAir } from '../../shared/state';
import type { Studio } from '../studio/studio';
import type { WindowPlace } from './window/window-place';

/** Closing the window or quitting asks first while on air, then drains the show and saves before the app ends. */
export function quitCleanly(window: BrowserWindow, studio: Studio, place: WindowPlace): void {
  let stage: 'running' | 'asking' | 'closing' | 'closed' = 'running';

  async function close(): Promise<void> {
    if (stage === 'closing' || stage === 'closed') return;
    stage = 'closing';
    window.hide();
    await Promise.all([studio.close(), place.flush()]);
    stage = 'closed';
    app.quit();
  }

  async function ask(): Promise<void> {
    stage = 'asking';
    // The asynchronous dialog: the other kind would stop the clock while it is open.
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: 'You are on air.',
      detail: 'Quitting ends the broadcast for everyone who is listening.',
      buttons: ['Stay on air', 'Stop and quit'],
      defaultId: 0,
      cancelId: 0,
    });
    if (response === 1) await close();
    else if (stage === 'asking') stage = 'running';
  }

  function intercept(event: { preventDefault(): void }): void {
    if (stage === 'closed') return;
    event.preventDefault();
    if (stage === 'running') void (isOnAir(studio.station.state.phase) ? ask() : close());
  }

  window.on('close', intercept);
  app.on('before-quit', intercept);
  // No one is there to ask when the system or a terminal sends a signal.
  // Electron takes over a signal that had a listener before it was ready; starting afresh takes it back.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.removeAllListeners(signal).on(signal, () => void close());
}
