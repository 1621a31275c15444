import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { app, type BrowserWindow, dialog, globalShortcut } from 'electron';
import * as z from 'zod';
import { orAfter, systemTime } from '../audio/timebase';
import { DISK_PATIENCE_MS } from '../sources/open-audio';
import { type StoredFormat, VersionedFile } from '../storage/versioned-file';
import type { FileKind, Picker, Purpose, Studio } from '../studio/studio';

/** What a dialog is for, and where it opens the first time. */
const FIRST_FOLDERS: Record<Purpose, 'music' | 'documents'> = {
  music: 'music',
  playlists: 'music',
  carts: 'music',
  recordings: 'music',
  shows: 'music',
  reports: 'documents',
  titles: 'documents',
  servers: 'documents',
  certificates: 'documents',
  schedules: 'documents',
};

const schema = z.object({ folders: z.record(z.string(), z.string()) });
const FORMAT: StoredFormat<z.infer<typeof schema>> = { label: 'folders', version: 1, schema };

export function systemFolder(name: 'music' | 'documents'): string {
  try {
    return app.getPath(name);
  } catch {
    return os.homedir();
  }
}

async function isThere(folder: string): Promise<boolean> {
  const look = fs.stat(folder).then(
    (stats) => stats.isDirectory(),
    () => false,
  );
  return orAfter(systemTime, DISK_PATIENCE_MS * 5, look, false);
}

/** The system's file dialogs. Left to itself, Electron opens each in Downloads; these go back to where they were. */
export class FileDialogs {
  private readonly file: VersionedFile<z.infer<typeof schema>>;
  private remembered: Promise<Record<string, string>> | undefined;

  /** Trouble with the file only costs the place, so it is not reported. */
  constructor(
    private readonly window: BrowserWindow,
    private readonly studio: Studio,
  ) {
    this.file = new VersionedFile(path.join(studio.folder, 'folders.json'), FORMAT, () => {});
  }

  /** Empty if the DJ cancels. */
  async open(purpose: Purpose, options: Picker): Promise<string[]> {
    const defaultPath = await this.folderFor(purpose);
    const { filePaths } = await this.withMicKey(() => dialog.showOpenDialog(this.window, { ...options, defaultPath }));
    await this.remember(purpose, filePaths[0]);
    return filePaths;
  }

  async save(purpose: Purpose, name: string, kinds?: FileKind[]): Promise<string | undefined> {
    const defaultPath = path.join(await this.folderFor(purpose), name.replace(/[\\/:*?"<>|]/g, '_'));
    const { filePath } = await this.withMicKey(() =>
      dialog.showSaveDialog(this.window, { defaultPath, filters: kinds }),
    );
    await this.remember(purpose, filePath);
    return filePath || undefined;
  }

  /** The page hears no keys while one of these is open, and Escape must close the microphone even then. */
  private async withMicKey<T>(show: () => Promise<T>): Promise<T> {
    if (this.studio.station.state.mic !== 'open') return show();
    const release = (): void => globalShortcut.unregister('Escape');
    globalShortcut.register('Escape', () => {
      this.studio.press('setMicOpen', { open: false });
      release();
    });
    return show().finally(release);
  }

  private folders(): Promise<Record<string, string>> {
    this.remembered ??= this.file.load().then((stored) => stored?.folders ?? {});
    return this.remembered;
  }

  /** A drive that is unplugged today is not forgotten. */
  private async folderFor(purpose: Purpose): Promise<string> {
    const folder = (await this.folders())[purpose];
    return folder && (await isThere(folder)) ? folder : systemFolder(FIRST_FOLDERS[purpose]);
  }

  private async remember(purpose: Purpose, chosen: string | undefined): Promise<void> {
    if (!chosen) return;
    const folders = await this.folders();
    folders[purpose] = path.dirname(chosen);
    this.file.save(() => ({ folders }));
    void this.file.flush();
  }
}
