import { count } from '../../../../shared/wording';
import { cleanText } from '../../../codecs/text/tag-text';
import type { Listed } from '../../../playlist/formats/format';
import { detached, XmlReader, type XmlVisitor } from '../../../playlist/formats/xml';
import { LimitError, MAX_ENTRIES } from '../../../playlist/limits';

const MAX_LISTS = 20_000;
const MAX_PLACES = 5_000_000;

/** Another program's file, not yet read. */
export interface Export {
  /** Its start, as text. */
  opening: string;
  path: string;
  name: string;
  ending: string;
  /** Decoded, in pieces. */
  text(): AsyncIterable<string>;
  /** Throws a UserError if it is too large to be had at once. */
  bytes(maxMegabytes?: number): Promise<Buffer>;
  /** Another file, by the way to it from this one's folder. */
  beside(relative: string): Promise<Export | null>;
}

export interface Program {
  endings: string[];
  usesUris?: boolean;
  recognises(file: Export): boolean;
  /** Throws a UserError that says what is wrong, or what to export instead. */
  read(file: Export, into: Collection): Promise<void>;
}

/** The tracks of another program's library, and its playlists of them. */
export class Collection {
  readonly tracks = new Map<string, Listed>();
  private readonly lists: { path: string[]; keys: string[] }[] = [];
  private places = 0;

  /** Those that have tracks, each with the names of its folders and then its own. */
  get playlists(): { path: string[]; items: Listed[] }[] {
    return this.lists
      .map(({ path, keys }) => ({ path, items: keys.flatMap((key) => this.tracks.get(key) ?? []) }))
      .filter(({ items }) => items.length > 0);
  }

  addTrack(key: string, track: Listed): void {
    if (this.tracks.set(detached(key), track).size > MAX_ENTRIES)
      throw new LimitError(`It holds more than ${count(MAX_ENTRIES, 'track')}. Export fewer.`);
  }

  addList(path: string[], keys: string[]): void {
    this.places += keys.length;
    if (this.lists.push({ path, keys }) > MAX_LISTS || this.places > MAX_PLACES)
      throw new LimitError(
        `It holds more than ${count(MAX_LISTS, 'playlist')}, or ${count(MAX_PLACES, 'line')} in them.`,
      );
  }
}

export function nameIn(text: string | undefined): string | null {
  const name = cleanText(text);
  return name && detached(name);
}

export async function visit(file: Export, visitor: XmlVisitor): Promise<void> {
  const reader = new XmlReader(visitor);
  for await (const piece of file.text()) reader.write(piece);
  reader.end();
}
