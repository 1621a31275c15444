import type { BrowserWindow } from 'electron';
import { systemTime } from '../../audio/timebase';
import { Watchdog } from '../../audio/watchdog';
import type { Studio } from '../../studio/studio';
import { canBeSeen } from './window';

const PING_MS = 2000;
const HANG_MS = 6000;

/** During a show, a page that hangs is ended; the window then loads it again, as it does after a crash. */
export function keepPageAlive(window: BrowserWindow, { station, devices, tell }: Studio): void {
  const { webContents } = window;
  let isWaiting = false;
  let pingedAt = 0;
  const settle = (): void => {
    isWaiting = false;
    watchdog.expect(false);
  };
  const watchdog = new Watchdog(systemTime, HANG_MS, () => {
    if (!webContents.isDestroyed() && !webContents.isDevToolsOpened()) webContents.forcefullyCrashRenderer();
  });
  settle();
  webContents.on('did-start-loading', settle);
  webContents.on('render-process-gone', () => {
    settle();
    tell('warning', 'The window crashed or hung, and was opened again. The broadcast was not affected.');
  });
  station.on('sample', ({ at }) => {
    if (
      isWaiting ||
      at - pingedAt < PING_MS ||
      webContents.isDestroyed() ||
      webContents.isLoading() ||
      webContents.isCrashed()
    )
      return;
    if (!canBeSeen(window) && station.state.mic !== 'open' && !devices.hasMonitor) return;
    [isWaiting, pingedAt] = [true, at];
    watchdog.expect(true);
    webContents.executeJavaScript('0').then(settle, settle);
  });
}
