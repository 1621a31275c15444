import fs from 'node:fs/promises';
import path from 'node:path';
import type { NewEntry } from '../../../shared/entry';
import { messageOf, UserError } from '../../../shared/errors';
import { isWebUrl } from '../../../shared/location';
import type { ListChoice } from '../../../shared/state';
import { count } from '../../../shared/wording';
import { endingOf, hasAudioEnding, isClutter } from '../../playlist/file-kinds';
import type { Listed } from '../../playlist/formats/format';
import { formatByEnding } from '../../playlist/formats/registry';
import { LimitError, MAX_ENTRIES, tooManyEntries } from '../../playlist/limits';
import { breather } from '../../runtime/breather';
import { describeFileError, MISSING } from '../../sources/file-problem';
import { bytesOf } from '../../storage/on-disk';
import { choicesIn, chooseList } from './choose-list';
import { Disk, readFolder } from './disk';
import { readAndHold, readOrTake } from './held-library';
import type { Program } from './programs/collection';
import { type Breathe, readPlaylist } from './read-playlist';
import { isFileUrl, isRemote, References, spellingsOf } from './references';

const MAX_LIST_DEPTH = 8;
const MAX_FOLDER_DEPTH = 32;
const MAX_NESTED_LISTS = 2000;

let collator: Intl.Collator | undefined;

/** The collator is slow to make, and many starts need none. */
function inNaturalOrder(a: { name: string }, b: { name: string }): number {
  collator ??= new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
  return collator.compare(a.name, b.name);
}

const realPathOf = (location: string): Promise<string> =>
  fs.realpath(bytesOf(location), 'latin1').catch(() => location);

function urlEntry(location: string): NewEntry {
  const problem = isWebUrl(location) ? null : 'Only http:// and https:// addresses can be played.';
  return { location, problem, inspected: problem !== null };
}

function tagsOf({ reference: _, isDoubtful: __, alternatives: ___, ...tags }: Listed): Partial<NewEntry> {
  // Points that would leave nothing to play are passed over.
  const start = (tags.cueIn ?? 0) < (tags.durationSeconds ?? Number.POSITIVE_INFINITY) ? tags.cueIn : undefined;
  const after = (seconds?: number | null): number | undefined =>
    seconds && seconds > (start ?? 0) ? seconds : undefined;
  Object.assign(tags, { cueIn: start, cueOut: after(tags.cueOut), segueAt: after(tags.segueAt) });
  return Object.fromEntries(Object.entries(tags).filter(([, value]) => value !== undefined));
}

const blame =
  (file: string) =>
  (error: unknown): never => {
    throw error instanceof UserError ? new UserError(`${path.basename(file)} was not opened. ${error.message}`) : error;
  };

/** One import. `lists` are the playlists that led here, by their real paths. */
class Walk {
  private readonly disk = new Disk();
  private made = 0;
  private nestedLists = 0;

  private readonly breathe: Breathe;

  constructor(private readonly signal?: AbortSignal) {
    this.breathe = breather(signal);
  }

  async input(input: string, playlist?: string): Promise<NewEntry[]> {
    if (isRemote(input)) return [urlEntry(input)];
    const given = path.resolve(isFileUrl(input) ? spellingsOf(input)[0] : input);
    // In an argument or a drop, bytes that are not UTF-8 have been replaced.
    const location = (given.includes('\ufffd') && (await this.disk.find(given))?.location) || given;
    const marked = (found: NewEntry[]): NewEntry[] => found.map((entry) => ({ ...entry, source: location }));
    if ((await fs.stat(bytesOf(location)).catch(() => null))?.isDirectory())
      return this.folder(location, 0, new Set()).then(marked);
    if (formatByEnding(location)) return this.list(location, []).then(marked, blame(location));
    const library = await readOrTake(location, this.signal).catch(blame(location));
    if (!library) return [this.counted({ location })];
    const chosen = async (): Promise<Listed[]> => chooseList(library.collection, playlist);
    return this.fromLibrary(location, library.program, await chosen().catch(blame(location)));
  }

  fromLibrary(file: string, program: Program, items: Listed[]): Promise<NewEntry[]> {
    return this.entriesOf(items, new References(file, program, this.disk), []);
  }

  private counted(entry: NewEntry): NewEntry {
    if (++this.made > MAX_ENTRIES) throw tooManyEntries();
    return entry;
  }

  private async list(file: string, lists: string[]): Promise<NewEntry[]> {
    const real = await realPathOf(file);
    if (lists.length > 0 && ++this.nestedLists > MAX_NESTED_LISTS)
      throw new LimitError(`It leads to more than ${count(MAX_NESTED_LISTS, 'other playlist')}.`);
    if (lists.includes(real)) return [];
    if (lists.length >= MAX_LIST_DEPTH) throw new LimitError(`Playlists can be nested ${MAX_LIST_DEPTH} deep at most.`);
    const { isHls, items, references } = await readPlaylist(file, this.disk, this.breathe);
    if (isHls) return [this.counted({ location: file, inspected: true })];
    return this.entriesOf(items, references, [...lists, real]);
  }

  private async entriesOf(items: Iterable<Listed>, references: References, lists: string[]): Promise<NewEntry[]> {
    const entries: NewEntry[][] = [];
    for (const item of items) {
      await this.breathe();
      const { reference } = item;
      const found = isRemote(reference) ? null : await references.find(reference, item.alternatives);
      if (found?.isFolder) entries.push(await this.folder(found.location, 0, new Set()));
      else if (found && formatByEnding(found.location)) entries.push(await this.nested(found.location, lists));
      else if (found) entries.push([this.counted({ ...tagsOf(item), location: found.location })]);
      // Marked as read: a URL in a playlist is not called until it is to play.
      else if (isRemote(reference))
        entries.push([this.counted({ ...tagsOf(item), ...urlEntry(reference), inspected: true })]);
      else if (!item.isDoubtful)
        entries.push([
          this.counted({ ...tagsOf(item), location: references.statedLocation(reference), problem: MISSING }),
        ]);
    }
    return entries.flat();
  }

  private nested(file: string, lists: string[]): Promise<NewEntry[]> {
    return this.list(file, lists).catch((error: unknown) => {
      if (error instanceof LimitError || !(error instanceof UserError)) throw error;
      return [{ location: file, problem: messageOf(error), inspected: true }];
    });
  }

  /** Each real folder is entered once, however many links lead to it. */
  private async folder(folder: string, depth: number, entered: Set<string>): Promise<NewEntry[]> {
    if (depth > MAX_FOLDER_DEPTH) throw new LimitError(`Folders can be nested ${MAX_FOLDER_DEPTH} deep at most.`);
    const real = await realPathOf(folder);
    if (entered.has(real)) return [];
    entered.add(real);
    const listed = await readFolder(folder).catch(describeFileError);
    if (typeof listed === 'string') return [{ location: folder, problem: listed, inspected: true }];
    const items = listed.filter(({ name }) => !isClutter(name)).sort(inNaturalOrder);
    const split = await this.splitByCueSheets(
      items.map(({ name }) => name).filter((name) => endingOf(name) === 'cue'),
      folder,
    );

    const entries: NewEntry[][] = [];
    for (const item of items) {
      await this.breathe();
      const location = path.join(folder, item.name);
      const kind = item.isSymbolicLink() ? await fs.stat(bytesOf(location)).catch(() => null) : item;
      if (kind?.isDirectory()) entries.push(await this.folder(location, depth + 1, entered));
      else if (hasAudioEnding(item.name)) entries.push(split.get(location) ?? [this.counted({ location })]);
    }
    return entries.flat();
  }

  /** The tracks of each file that a sheet in its folder divides. */
  private async splitByCueSheets(sheets: string[], folder: string): Promise<Map<string, NewEntry[]>> {
    const split = new Map<string, NewEntry[]>();
    for (const sheet of sheets) {
      const tracks = await this.nested(path.join(folder, sheet), []);
      for (const { location, endSeconds } of tracks) {
        if (endSeconds && !split.has(location))
          split.set(
            location,
            tracks.filter((track) => track.location === location),
          );
      }
    }
    return split;
  }
}

/**
 * Turns files, folders, playlists and URLs into entries, without opening any audio or URL. Throws a UserError
 * for a playlist that cannot be read, and past a limit. `playlist` chooses in a file that holds several.
 */
export async function expandInputs(
  inputs: readonly string[],
  signal?: AbortSignal,
  playlist?: string,
): Promise<NewEntry[]> {
  const walk = new Walk(signal);
  const entries: NewEntry[][] = [];
  for (const input of inputs) entries.push(await walk.input(input, playlist));
  return entries.flat();
}

/** What can be chosen in another program's file; nothing if there is no choice to make. */
export async function listsIn(file: string, signal?: AbortSignal): Promise<ListChoice['lists']> {
  const library = await readAndHold(file, signal).catch(blame(file));
  const choices = library ? choicesIn(library.collection) : [];
  return choices.length > 2 ? choices.map(({ path, items }) => ({ path, tracks: items.length })) : [];
}

/** Some of those, by their places among them. Each entry says which it belongs to. */
export async function expandLists(
  { file, chosen }: { file: string; chosen: number[] },
  signal?: AbortSignal,
): Promise<(NewEntry & { list: number })[]> {
  const library = await readOrTake(file, signal).catch(blame(file));
  if (!library) throw new UserError(`${path.basename(file)} is no longer there.`);
  const [walk, choices] = [new Walk(signal), choicesIn(library.collection)];
  const entries: (NewEntry & { list: number })[][] = [];
  for (const list of chosen) {
    const found = await walk.fromLibrary(file, library.program, choices[list]?.items ?? []);
    entries.push(found.map((entry) => ({ ...entry, list })));
  }
  return entries.flat();
}
