import fs from 'node:fs/promises';
import path from 'node:path';
import iconv from 'iconv-lite';
import { hasRawBytes } from '../../../shared/location';
import { NAMED_CODE_PAGES } from '../../codecs/text/tag-text';
import { hasAudioEnding } from '../../playlist/file-kinds';
import { bytesOf, nameOf } from '../../storage/on-disk';

export interface Found {
  location: string;
  isFolder: boolean;
}

interface FolderItem {
  name: string;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

export async function readFolder(folder: string): Promise<FolderItem[]> {
  const items = await fs.readdir(bytesOf(folder), { withFileTypes: true, encoding: 'latin1' });
  return items.map((item) => Object.assign(item, { name: nameOf(Buffer.from(item.name, 'latin1')) }));
}

/** A name that is not UTF-8 reaches us through a playlist's code page, or with its bytes replaced by the system. */
function otherSpellingsOf(name: string): string[] {
  if (!hasRawBytes(name)) return [];
  return ['utf8', 'latin1', ...NAMED_CODE_PAGES].map((codePage) => iconv.decode(bytesOf(name), codePage));
}

interface Listing {
  exact: Map<string, FolderItem>;
  loose: Map<string, FolderItem>;
  /** Audio files, by their names without the ending. */
  stems: Map<string, FolderItem>;
}

const fold = (name: string): string => name.normalize().toLowerCase();
const stemOf = (name: string): string => fold(name).replace(/\.\w+$/, '');

/** Finds files whatever their letter case or Unicode form. It reads each folder once, so use one for one job. */
export class Disk {
  private readonly folders = new Map<string, Promise<{ location: string; listing: Listing | null } | null>>();

  /** `file` is absolute. With `anyAudioEnding`, a file that has since been encoded to another format will do. */
  async find(file: string, anyAudioEnding = false): Promise<Found | null> {
    const [parent, name] = [path.dirname(file), path.basename(file)];
    if (parent === file) return { location: file, isFolder: true };
    const folder = await this.open(parent);
    if (!folder) return null;
    const { listing } = folder;
    const item =
      listing &&
      (listing.exact.get(name) ?? listing.loose.get(fold(name)) ?? (anyAudioEnding && listing.stems.get(stemOf(name))));
    if (listing && !item) return null;
    const location = path.join(folder.location, item ? item.name : name);
    // A link says nothing of what it leads to, and a folder may let us through without letting us list it.
    const kind = item && !item.isSymbolicLink() ? item : await fs.stat(bytesOf(location)).catch(() => null);
    return kind && { location, isFolder: kind.isDirectory() };
  }

  private open(folder: string): Promise<{ location: string; listing: Listing | null } | null> {
    const opened =
      this.folders.get(folder) ??
      this.find(folder).then(async (found) =>
        found?.isFolder ? { location: found.location, listing: await list(found.location) } : null,
      );
    this.folders.set(folder, opened);
    return opened;
  }
}

async function list(folder: string): Promise<Listing | null> {
  const items = await readFolder(folder).catch(() => null);
  if (!items) return null;
  const listing: Listing = { exact: new Map(), loose: new Map(), stems: new Map() };
  for (const item of items) {
    listing.exact.set(item.name, item);
    for (const name of [item.name, ...otherSpellingsOf(item.name)]) listing.loose.set(fold(name), item);
    if (hasAudioEnding(item.name)) listing.stems.set(stemOf(item.name), item);
  }
  return listing;
}
