import fs from 'node:fs';
import path from 'node:path';

const HOMEBREW_PREFIXES: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['/opt/homebrew', '/usr/local'],
  linux: ['/home/linuxbrew/.linuxbrew'],
};

/** PATH, then Homebrew's folders: an app started from the Finder or a launcher has only the system's own on its PATH. */
export function searchPath({ PATH = '', HOMEBREW_PREFIX } = process.env, platform = process.platform): string[] {
  const prefixes = HOMEBREW_PREFIX ? [HOMEBREW_PREFIX] : (HOMEBREW_PREFIXES[platform] ?? []);
  // Windows allows quotes around a folder.
  const folders = PATH.split(path.delimiter).map((folder) => folder.replace(/^"(.*)"$/, '$1'));
  return [...new Set([...folders, ...prefixes.map((prefix) => `${prefix}/bin`)])].filter(Boolean);
}

export const executableName = (name: string): string => (process.platform === 'win32' ? `${name}.exe` : name);

/** Every installed copy of a program, the preferred one first. */
export function installedCopies(name: string): string[] {
  return searchPath()
    .map((folder) => path.resolve(folder, executableName(name)))
    .filter((file) => fs.existsSync(file));
}
