import os from 'node:os';
import path from 'node:path';
import { isUrl } from '../../../shared/location';
import { percentDecode } from '../../../shared/server-address';
import { cue } from '../../playlist/formats/cue';
import type { PlaylistFormat } from '../../playlist/formats/format';
import type { Disk, Found } from './disk';

const MAX_PATH_LENGTH = 4096;
/** How many of a foreign path's last folders are looked for beside the list. */
const MAX_KEPT_FOLDERS = 8;

export const isFileUrl = (reference: string): boolean => /^file:/i.test(reference);
export const isRemote = (reference: string): boolean => isUrl(reference) && !isFileUrl(reference);
const isForeignRoot = (file: string): boolean => path.sep === '/' && /^([a-z]:\/|\/\/)/i.test(file);

function fromFileUrl(url: string): string {
  return url.replace(/^file:(\/\/localhost(?=\/)|\/\/(?=\/))?/i, '').replace(/^\/*(?=[a-z][:|][\\/])(.)./i, '$1:');
}

/** The paths that a reference could mean, the likeliest first. */
export function spellingsOf(reference: string, usesUris = false): [string, ...string[]] {
  const bare = reference.slice(0, MAX_PATH_LENGTH).replace(/^"(.+)"$/, '$1');
  const literal = isFileUrl(bare) ? fromFileUrl(bare) : bare;
  const slashed = literal.replaceAll('\\', '/');
  const [first, second] =
    usesUris || isFileUrl(bare) ? [percentDecode(slashed), slashed] : [slashed, percentDecode(slashed)];
  const others = new Set([second, literal, first.replace(/^~(?=\/)/, os.homedir())]);
  others.delete(first);
  return [first, ...others];
}

/** Looks for the files that one playlist names. */
export class References {
  private readonly folder: string;
  /** A guess may stand for one reference only: two albums' "01.mp3" are not the same file. */
  private readonly guessed = new Map<string, string>();

  constructor(
    private readonly list: string,
    private readonly format: Pick<PlaylistFormat, 'usesUris'>,
    private readonly disk: Disk,
  ) {
    this.folder = path.dirname(list);
  }

  /** Where a file that was not found is said to be. */
  statedLocation(reference: string): string {
    const [spelling] = spellingsOf(reference, this.format.usesUris);
    return isForeignRoot(spelling) ? spelling : path.resolve(this.folder, spelling);
  }

  async find(reference: string, alternatives: readonly string[] = []): Promise<Found | null> {
    const spellings = spellingsOf(reference, this.format.usesUris);
    for (const spelling of [...spellings, ...alternatives.flatMap((each) => spellingsOf(each))]) {
      const found = await this.disk.find(path.resolve(this.folder, spelling), this.format === cue);
      if (found) return found;
    }
    for (const guess of spellings.flatMap((spelling) => this.guessesFor(spelling))) {
      const found = await this.disk.find(guess, this.format === cue);
      const meant = path.posix.normalize(spellings[0]).toLowerCase();
      if (!found || found.isFolder || (this.guessed.get(found.location) ?? meant) !== meant) continue;
      this.guessed.set(found.location, meant);
      return found;
    }
    return null;
  }

  /** A path from another computer keeps its end: the music is beside the list, or beside the list's folder. */
  private guessesFor(spelling: string): string[] {
    const isElsewhere = /^(\/|[a-z]:|\.\.\/)/i.test(spelling) || this.format === cue;
    const parts = isElsewhere
      ? spelling
          .split('/')
          .filter((part) => part && part !== '..')
          .slice(-MAX_KEPT_FOLDERS - 1)
      : [];
    const guesses = parts.flatMap((_, index) => {
      const roots = index < parts.length - 1 ? [this.folder, path.dirname(this.folder)] : [this.folder];
      return roots.map((root) => path.join(root, ...parts.slice(index)));
    });
    // A rip and its sheet are often renamed together.
    return this.format === cue
      ? [...guesses, this.list.replace(/\.cue$/i, '.wav'), this.list.replace(/\.cue$/i, '')]
      : guesses;
  }
}
