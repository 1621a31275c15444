import path from 'node:path';
import { RAW_BYTE_BASE } from '../../../shared/location';

/** SQLite keeps only well-formed text, so a raw byte of a name is stored behind a character that no name can have. */
export const stored = (location: string): string =>
  location.replace(/[\udc80-\udcff]/gu, (raw) => `\uffff${String.fromCharCode(raw.charCodeAt(0) - RAW_BYTE_BASE)}`);

export const unstored = (text: string): string =>
  text.replace(/\uffff([\x80-\xff])/g, (_, byte: string) => String.fromCharCode(RAW_BYTE_BASE + byte.charCodeAt(0)));

/** A folder as the tracks have it: with a separator at its end. */
export const dirOf = (folder: string): string => stored(folder.endsWith(path.sep) ? folder : folder + path.sep);

export const keyOf = (location: string): [dir: string, name: string] => [
  dirOf(path.dirname(location)),
  stored(path.basename(location)),
];

export const locationOf = ({ dir, name }: { dir: string; name: string }): string => unstored(dir + name);

/** With `rangeOf`, this picks the tracks in a folder and below it. */
export const IN_RANGE = 'dir >= ? AND dir < ?';

export function rangeOf(folder: string): [string, string] {
  const dir = dirOf(folder);
  return [dir, dir.slice(0, -1) + String.fromCharCode(path.sep.charCodeAt(0) + 1)];
}

export const isWithin = (location: string, folder: string): boolean => dirOf(location).startsWith(dirOf(folder));
