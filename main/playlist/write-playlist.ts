import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Playlist } from '../../shared/edits';
import { codeOf, UserError } from '../../shared/errors';
import { isUrl, readable } from '../../shared/location';
import { writeAtomically } from '../storage/atomic-write';
import type { PlaylistFormat } from './formats/format';
import { FORMATS, formatByEnding } from './formats/registry';

export const WRITABLE_FORMATS = FORMATS.filter((format) => format.write);

/** Relative for music in or under the list's folder, so that the two can move together. */
function referenceTo(location: string, folder: string, { usesUris }: PlaylistFormat): string {
  if (isUrl(location) || !path.isAbsolute(location)) return location;
  const inside = location.startsWith(folder + path.sep) ? location.slice(folder.length + 1).split(path.sep) : null;
  if (usesUris) return inside ? inside.map(encodeURIComponent).join('/') : pathToFileURL(location).href;
  const plain = inside?.join('/') ?? location;
  // A line cannot hold these as they are.
  const needsEscapes =
    /^[\s#"~<]|^(file|\w+\d+ *=)|\s$|[\p{Cc}\u2028\u2029]/iu.test(plain) || (path.sep === '/' && plain.includes('\\'));
  return needsEscapes ? pathToFileURL(location).href : plain;
}

/** Writes a file whole or not at all. Throws a UserError. */
export async function saveFile(file: string, text: string): Promise<void> {
  await writeAtomically(file, text, { timeout: 500 }).catch((error: unknown) => {
    const cause = codeOf(error) === 'ENOSPC' ? 'the disk is full' : codeOf(error);
    throw new UserError(`${path.basename(file)} could not be written (${cause}). Choose another folder.`);
  });
}

/** The file's ending chooses the format. The text is always UTF-8. */
export async function writePlaylist(
  file: string,
  { name, entries }: Pick<Playlist, 'name' | 'entries'>,
): Promise<void> {
  const format = formatByEnding(file);
  if (!format?.write) throw new UserError('End the file’s name in .m3u8, .pls or .xspf.');
  const folder = path.dirname(file);
  const items = entries.map((entry) => ({
    ...entry,
    reference: referenceTo(readable(entry.location), readable(folder), format),
  }));
  await saveFile(file, format.write(items, name));
}
