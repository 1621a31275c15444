import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import type { NewEntry } from '../../../shared/entry';
import { UserError } from '../../../shared/errors';
import { isUrl, isWebUrl } from '../../../shared/location';
import type { Server } from '../../../shared/server';
import type { Preferences } from '../../../shared/settings';
import { soundSchema } from '../../../shared/sound-schema';
import { isWithin } from '../../library/collection/paths';
import { hasAudioEnding } from '../../playlist/file-kinds';
import { formatByEnding } from '../../playlist/formats/registry';
import { bytesOf, nameOf } from '../../storage/on-disk';
import { recordingFolderOf } from '../follow-settings';
import type { Parts } from '../parts';

/** What a caller from afar may not ask for, whatever its token. */
export class OutOfBounds extends UserError {
  constructor(
    message: string,
    readonly field: string,
  ) {
    super(message);
  }
}

/** Links are followed. Of a path that is not there, as much as is. */
async function realPathOf(location: string): Promise<string> {
  const real = await fs.realpath(bytesOf(location), 'buffer').catch(() => null);
  const parent = path.dirname(location);
  return real
    ? nameOf(real)
    : parent === location
      ? location
      : path.join(await realPathOf(parent), path.basename(location));
}

/** The music and recording folders, outside which a caller from afar can name nothing. */
export class Bounds {
  private constructor(
    private readonly musicFolder: string,
    private readonly roots: string[],
  ) {}

  static async of({ host, library, settings }: Parts): Promise<Bounds> {
    if (library.exists && !library.state) await library.ask('hasCarriedOver', undefined);
    const { musicFolder } = host;
    const folders = [
      // A desktop with no music folder names the home in its place.
      ...(isWithin(os.homedir(), musicFolder) ? [] : [musicFolder]),
      recordingFolderOf(settings.preferences, musicFolder),
      ...(library.state?.folders.map((folder) => folder.path) ?? []),
    ];
    return new Bounds(musicFolder, await Promise.all(folders.map(realPathOf)));
  }

  /** A path may be relative to the music folder. The refusal is the same whether it exists or not. */
  async pathOf(given: string, field: string): Promise<string> {
    const location = path.resolve(this.musicFolder, given);
    if (isUrl(given) || given.includes('\0') || !(await this.holds(location)))
      throw new OutOfBounds('That is outside the music and recording folders.', field);
    if (hasAudioEnding(location) || formatByEnding(location)) return location;
    if ((await fs.stat(bytesOf(location)).catch(() => null))?.isDirectory()) return location;
    throw new OutOfBounds('That is not a folder, a music file or a playlist.', field);
  }

  async inputsOf(given: readonly string[], field: string): Promise<string[]> {
    const inputs: string[] = [];
    for (const each of given) inputs.push(isWebUrl(each) ? each : await this.pathOf(each, field));
    return inputs;
  }

  /** A playlist or a link inside may lead out. */
  async refuseStrays(found: readonly NewEntry[], field: string): Promise<void> {
    for (const { location } of found)
      if (!isUrl(location) && !(await this.holds(location)))
        throw new OutOfBounds('That leads to files outside the music and recording folders.', field);
  }

  private async holds(location: string): Promise<boolean> {
    const real = await realPathOf(location);
    return this.roots.some((root) => isWithin(real, root));
  }
}

const WHERE_A_PASSWORD_GOES = ['kind', 'host', 'port', 'tls', 'fingerprint'] as const;

export function keepPasswordAtHome(
  { settings }: Parts,
  draft: { id: string | null; server: Server; password?: string },
): void {
  const stored = settings.view.servers.find(({ id }) => id === draft.id)?.server;
  if (stored && draft.password === undefined && WHERE_A_PASSWORD_GOES.some((key) => stored[key] !== draft.server[key]))
    throw new OutOfBounds('Enter the password again: the stored one goes only where it went before.', 'password');
}

/** The rest are about the studio's own desk: its devices, keys and ports. */
const SHOW_PREFERENCES: readonly string[] = [
  ...soundSchema.keyof().options,
  'endsWithList',
  'keepsGoing',
  'keepsUsLimits',
  'cartLoops',
  'isDirect',
  'startsAt',
  'stopsAt',
  'checksAir',
  'silenceAlarmSeconds',
  'fallbackPlaylistId',
  'records',
  'splitsRecordings',
  'titleTemplate',
  'source',
  'liveGainDb',
  'titleDelaySeconds',
] satisfies (keyof Preferences)[];

export function refuseDeskPreferences(change: Partial<Preferences>): void {
  const name = Object.keys(change).find((key) => !SHOW_PREFERENCES.includes(key));
  if (name) throw new OutOfBounds('That can be set only at the studio.', name);
}
