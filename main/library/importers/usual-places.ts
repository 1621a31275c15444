import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import type { FoundLibrary } from '../../../shared/library';
import { orAfter, systemTime } from '../../audio/timebase';

const DISK_PATIENCE_MS = 2000;
const MAX_OF_A_KIND = 30;

const documentFolders = (): string[] => [`${os.homedir()}/Documents`, `${os.homedir()}/OneDrive/Documents`];
const localData = (): string => process.env.LOCALAPPDATA ?? `${os.homedir()}/AppData/Local`;
const macSupport = (): string => `${os.homedir()}/Library/Application Support`;

export const virtualDjFolders = (): string[] =>
  [...documentFolders(), localData(), macSupport()].map((folder) => `${folder}/VirtualDJ`);

export const mixxxFolders = (): string[] => [
  `${os.homedir()}/.mixxx`,
  `${os.homedir()}/.var/app/org.mixxx.Mixxx/.mixxx`,
  `${localData()}/Mixxx`,
  `${macSupport()}/Mixxx`,
  `${os.homedir()}/Library/Containers/org.mixxx.mixxx/Data/Library/Application Support/Mixxx`,
];

export const within = (folders: string[], ...names: string[]): string[] =>
  folders.flatMap((folder) => names.map((name) => `${folder}/${name}`));

/** A star in a name stands for anything. Every system's places are tried, since a home may have come from another. */
function placesFor(music: string): Record<string, string[]> {
  const home = os.homedir();
  const { APPDATA = `${home}/AppData/Roaming` } = process.env;
  const documents = documentFolders();
  const drives =
    process.platform === 'win32'
      ? [...'DEFGHIJ'].map((letter) => `${letter}:`)
      : ['/Volumes/*', '/media/*/*', '/run/media/*/*'];
  return {
    rekordbox: within(
      [`${APPDATA}/Pioneer/rekordbox`, `${home}/Library/Pioneer/rekordbox`, ...documents, `${home}/Desktop`],
      'rekordbox*.xml',
    ),
    Traktor: within(documents, 'Native Instruments/Traktor*/collection.nml'),
    Serato: within([music, ...drives], '_Serato_/database V2'),
    'iTunes or Music': within([music], 'iTunes/iTunes*Library.xml', 'Music/Library.xml', 'Library.xml'),
    VirtualDJ: within(virtualDjFolders(), 'MyLists/*.vdjfolder', 'Folders/*.vdjfolder', 'Playlists/*.m3u'),
    Mixxx: within(mixxxFolders(), 'mixxxdb.sqlite'),
  };
}

export async function filesLike(pattern: string): Promise<string[]> {
  const [, folder, start = '', end = '', rest] = /^([^*]*)\/([^*/]*)\*([^/]*)(.*)$/.exec(pattern) ?? [];
  if (folder === undefined) return (await fs.stat(pattern).catch(() => null))?.isFile() ? [path.resolve(pattern)] : [];
  const names = (await fs.readdir(folder).catch(() => [])).filter(
    (name) => name.startsWith(start) && name.endsWith(end) && !name.includes('*'),
  );
  return (await Promise.all(names.sort().map((name) => filesLike(`${folder}/${name}${rest}`)))).flat();
}

function nameOf(program: string, file: string): string {
  if (program === 'VirtualDJ') return path.parse(file).name;
  return program === 'Traktor' ? path.basename(path.dirname(file)) : path.dirname(file).replace(os.homedir(), '~');
}

/** Only looks for them. */
export async function librariesOnThisComputer(musicFolder: string): Promise<FoundLibrary[]> {
  const found = Object.entries(placesFor(musicFolder)).map(async ([program, patterns]) => {
    const files = await Promise.all(patterns.map((each) => orAfter(systemTime, DISK_PATIENCE_MS, filesLike(each), [])));
    return [...new Set(files.flat())]
      .slice(0, MAX_OF_A_KIND)
      .map((file) => ({ program, name: nameOf(program, file), file }));
  });
  return (await Promise.all(found)).flat();
}
