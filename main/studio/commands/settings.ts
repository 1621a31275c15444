import fs from 'node:fs/promises';
import * as z from 'zod';
import { serverLabel } from '../../../shared/server';
import { passwordSchema, serverSchema } from '../../../shared/server-schema';
import { preferencesSchema } from '../../../shared/settings';
import type { CheckResult } from '../../../shared/state';
import { checkServer } from '../../outputs/check';
import { recordingFolderOf } from '../follow-settings';
import { keepPasswordAtHome, refuseDeskPreferences } from '../remote/bounds';
import { importServers } from '../servers/import-servers';
import { type Caller, command, desktopOf, nothing } from './command';

/** Without a password, the one stored under `id` is meant. */
const draft = z.object({ id: z.string().nullable(), server: serverSchema, password: passwordSchema.optional() });
const aServer = z.object({ id: z.string() });

/** A caller's new test ends its last one. */
const checks = new WeakMap<Caller, AbortController>();

export const SETTINGS_COMMANDS = {
  saveServer: command(
    'owner',
    'Change a server, or with a null id add one.',
    draft.extend({ backupFor: z.string().nullable().optional() }),
    (parts, asked, { role }) => {
      if (role) keepPasswordAtHome(parts, asked);
      return parts.settings.saveServer(asked.id, asked.server, asked.password, asked.backupFor);
    },
  ),
  importServers: command(
    'local',
    'Add the servers of BUTT and Mixxx. If their usual places have no new one, ask for a file.',
    nothing,
    async ({ settings, station }, _, caller) => {
      const pick = (): Promise<string[]> =>
        desktopOf(caller).open('servers', {
          title: 'A configuration of BUTT, or a Mixxx profile',
          properties: ['openFile', 'multiSelections', 'showHiddenFiles'],
        });
      for (const [level, text] of await importServers(settings, pick)) station.notify(level, text);
    },
  ),
  removeServer: command('owner', 'Remove a server.', aServer, ({ settings }, { id }) => settings.removeServer(id)),
  enableServer: command(
    'control',
    'Tick or untick a server, during a show too.',
    aServer.extend({ enabled: z.boolean() }),
    ({ settings }, { id, enabled }) => settings.enableServer(id, enabled),
  ),
  checkServer: command('owner', 'Test a server step by step.', draft, async (parts, asked, caller) => {
    const { settings, station } = parts;
    if (caller.role) keepPasswordAtHome(parts, asked);
    const check = new AbortController();
    checks.get(caller)?.abort();
    checks.set(caller, check);
    const server = { ...asked.server, password: asked.password ?? (await settings.passwordOf(asked.id)) };
    const isOurs = station.state.destinations.some(
      ({ label, state }) => state.kind === 'live' && label === serverLabel(server),
    );
    const results: CheckResult[] = [];
    for await (const result of checkServer(server, check.signal, isOurs)) {
      if (check.signal.aborted) return;
      results.push(result);
      caller.answer('check', results);
    }
  }),
  openKeyring: command('owner', 'Ask the keyring for the stored passwords.', nothing, ({ settings }) =>
    settings.unlock(),
  ),
  setPreferences: command(
    'control',
    'Change any preferences that name no file.',
    preferencesSchema.omit({ carts: true, recordingFolder: true, nowPlayingFile: true, titlesPath: true }).partial(),
    ({ settings }, preferences, { role }) => {
      if (role) refuseDeskPreferences(preferences);
      settings.setPreferences(preferences);
    },
  ),
  pickRecordingFolder: command('local', 'Ask for a folder to record to.', nothing, async ({ settings }, _, caller) => {
    const [folder] = await desktopOf(caller).open('recordings', {
      title: 'Record to',
      properties: ['openDirectory', 'createDirectory'],
    });
    if (folder) settings.setPreferences({ recordingFolder: folder });
  }),
  showRecordings: command('local', 'Open the folder of recordings.', nothing, async ({ settings, host }, _, caller) => {
    const [desktop, folder] = [desktopOf(caller), recordingFolderOf(settings.preferences, host.musicFolder)];
    await fs.mkdir(folder, { recursive: true });
    desktop.showFolder(folder);
  }),
  pickNowPlayingFile: command(
    'local',
    'Ask for a text file to keep the title in.',
    nothing,
    async ({ settings }, _, caller) => {
      const file = await desktopOf(caller).save('titles', 'now-playing.txt');
      if (file) settings.setPreferences({ nowPlayingFile: file });
    },
  ),
  clearNowPlayingFile: command('local', 'Stop keeping the title in a file.', nothing, ({ settings }) =>
    settings.setPreferences({ nowPlayingFile: null }),
  ),
};
