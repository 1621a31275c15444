import fs from 'node:fs/promises';
import { shell } from 'electron';
import { serverLabel } from '../../../shared/server';
import type { CheckResult } from '../../../shared/state';
import type { Handlers } from '../../desktop/bridge/ipc';
import type { Mirror } from '../../desktop/bridge/mirror';
import type { FileDialogs } from '../../desktop/file-dialogs';
import { checkServer } from '../../outputs/check';
import { recordingFolderOf } from '../follow-settings';
import type { Studio } from '../studio';

export function settingsCommands({ settings, station }: Studio, dialogs: FileDialogs, mirror: Mirror) {
  let check = new AbortController();
  return {
    saveServer: ({ id, server, password, backupFor }) => settings.saveServer(id, server, password, backupFor),
    openKeyring: () => settings.unlock(),
    removeServer: ({ id }) => settings.removeServer(id),
    enableServer: ({ id, enabled }) => settings.enableServer(id, enabled),
    setPreferences: (preferences) => settings.setPreferences(preferences),

    async checkServer({ id, server, password: typed }) {
      check.abort();
      check = new AbortController();
      const { signal } = check;
      const password = typed ?? (await settings.passwordOf(id));
      const isOurs = station.state.destinations.some(
        ({ label, state }) => state.kind === 'live' && label === serverLabel(server),
      );
      const results: CheckResult[] = [];
      for await (const result of checkServer({ ...server, password }, signal, isOurs)) {
        if (signal.aborted) return;
        results.push(result);
        mirror.send('check', results);
      }
    },

    async pickRecordingFolder() {
      const [folder] = await dialogs.open('recordings', {
        title: 'Record to',
        properties: ['openDirectory', 'createDirectory'],
      });
      if (folder) settings.setPreferences({ recordingFolder: folder });
    },
    async showRecordings() {
      const folder = recordingFolderOf(settings.preferences);
      await fs.mkdir(folder, { recursive: true });
      void shell.openPath(folder);
    },
    async pickNowPlayingFile() {
      const file = await dialogs.save('titles', 'now-playing.txt');
      if (file) settings.setPreferences({ nowPlayingFile: file });
    },
    clearNowPlayingFile: () => settings.setPreferences({ nowPlayingFile: null }),
  } satisfies Partial<Handlers>;
}
