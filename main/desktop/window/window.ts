import path from 'node:path';
import { BrowserWindow, nativeTheme } from 'electron';
import { confine } from '../confine';
import { PAGE_URL } from './app-protocol';
import type { WindowPlace } from './window-place';

/** A page that crashes as it loads must not be reloaded in a tight loop beside a running show. */
const RELOAD_DELAY_MS = 500;

export const SMALLEST = [960, 600] as const;

export function createWindow(place: WindowPlace): BrowserWindow {
  const window = new BrowserWindow({
    width: 1280,
    height: 800,
    ...place.bounds,
    icon: path.join(__dirname, 'icons', 'window.png'),
    minWidth: SMALLEST[0],
    minHeight: SMALLEST[1],
    title: 'Skywave',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#0e1116' : '#eef1f5',
    webPreferences: {
      preload: path.join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      autoplayPolicy: 'no-user-gesture-required',
    },
  });
  const { webContents } = window;
  const load = (): void => {
    // It rejects when a later load, or closing the window, interrupts it.
    if (!window.isDestroyed()) window.loadURL(PAGE_URL).catch(() => {});
  };

  confine(webContents);
  place.follow(window);
  webContents.on('render-process-gone', () => setTimeout(load, RELOAD_DELAY_MS));
  load();
  return window;
}

export function bringToFront(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.show();
}

export const canBeSeen = (window: BrowserWindow): boolean => window.isVisible() && !window.isMinimized();
