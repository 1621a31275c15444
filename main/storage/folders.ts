import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';

export function cacheFolder(): string {
  const { SKYWAVE_HOME, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return SKYWAVE_HOME || path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), '.cache'), 'skywave');
}

function configFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') return APPDATA || path.join(os.homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return path.join(os.homedir(), 'Library', 'Application Support');
  return XDG_CONFIG_HOME || path.join(os.homedir(), '.config');
}

/** Where Electron would put the app's files. */
export const homeFolder = (): string => path.resolve(process.env.SKYWAVE_HOME || path.join(configFolder(), 'Skywave'));

/** As Electron finds it: a Linux desktop may have given it a name in the user's language. */
export async function musicFolder(): Promise<string> {
  const listed = await fs.readFile(path.join(configFolder(), 'user-dirs.dirs'), 'utf8').catch(() => '');
  return path.resolve(os.homedir(), /^XDG_MUSIC_DIR="(?:\$HOME\/)?(.*)"/m.exec(listed)?.[1] ?? 'Music');
}
