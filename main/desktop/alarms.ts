import { app, type BrowserWindow, Notification } from 'electron';
import type { StationView } from '../studio/view';
import { bringToFront } from './window/window';

/** An unsigned Mac app shows no notifications, and any system may hold them back, so the dock or taskbar calls too. */
function callForAttention(window: BrowserWindow): () => void {
  const bounce = app.dock?.bounce('critical');
  app.dock?.setBadge('!');
  window.flashFrame(!window.isFocused());
  window.setProgressBar(1, { mode: 'error' });
  return () => {
    if (bounce !== undefined) app.dock?.cancelBounce(bounce);
    app.dock?.setBadge('');
    if (window.isDestroyed()) return;
    window.flashFrame(false);
    window.setProgressBar(-1);
  };
}

/** The DJ may be in another window, or another room. */
export function announceAlarms(window: BrowserWindow, station: StationView): void {
  let withdraw: (() => void) | null = null;
  function settle(): void {
    withdraw?.();
    withdraw = null;
  }
  station.on('alarm', ({ text }) => {
    settle();
    if (window.isDestroyed()) return;
    const stopCalling = callForAttention(window);
    // Linux reads a notification's body as markup.
    const body = process.platform === 'linux' ? text.replaceAll('&', '&amp;').replaceAll('<', '&lt;') : text;
    const shown = new Notification({ title: 'Skywave: dead air', body, urgency: 'critical' });
    shown.on('click', () => bringToFront(window)).show();
    withdraw = () => {
      stopCalling();
      shown.close();
    };
  });
  station.on('state', ({ alarm }) => alarm || settle());
  window.on('focus', () => window.flashFrame(false));
}
