import fs from 'node:fs';
import type { BrowserWindow } from 'electron';
import { RENDERER_FOLDER } from './app-protocol';

const SETTLE_MS = 150;

/** For `npm run dev`. A show that is running carries on. */
export function reloadOnChange(window: BrowserWindow): void {
  let timer: NodeJS.Timeout | undefined;
  const changed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => window.webContents.reloadIgnoringCache(), SETTLE_MS);
  };
  for (const watched of [RENDERER_FOLDER, `${__dirname}/preload.cjs`]) fs.watch(watched, changed).unref();
}
