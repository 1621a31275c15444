import type { Entry, Tags } from '../../../shared/entry';
import { cleanText } from '../../codecs/text/tag-text';

/** One item as a playlist file has it, before any file is looked for. */
export interface Listed
  extends Partial<
    Tags & Pick<Entry, 'startSeconds' | 'endSeconds' | 'cueIn' | 'cueOut' | 'segueAt' | 'introEnd' | 'downbeat'>
  > {
  /** A path or a URL, spelled any way. */
  reference: string;
  /** Where else the file may be. */
  alternatives?: string[];
  /** It looks like a comment, and counts only if there is such a file. */
  isDoubtful?: boolean;
}

export interface PlaylistFormat {
  name: string;
  endings: string[];
  /** Its references are URIs, so percent escapes are decoded before the name is tried as it stands. */
  usesUris?: boolean;
  isXml?: boolean;
  /** By content, since playlists are often saved under another format's ending. */
  recognises(text: string): boolean;
  /** Each matches once for an entry at most. */
  entryMarks: RegExp[];
  /** Lazy, so that a long list can be read a little at a time. Throws a UserError that says what is wrong. */
  parse(text: string): Iterable<Listed>;
  write?(items: readonly Listed[], name: string): string;
}

/** Trimmed and never empty. Joined files have byte-order marks in the middle, which `trim` removes too. */
export function* linesOf(text: string): Generator<string> {
  for (const [line] of text.matchAll(/[^\r\n\u0085\u2028\u2029]+/g)) {
    if (line.trim()) yield line.trim();
  }
}

/** Playlists give -1 or 0 for a length that they do not know. */
export function positiveNumber(text: string | undefined): number | undefined {
  const value = Number.parseFloat(text?.replace(',', '.') ?? '');
  return value > 0 && Number.isFinite(value) ? value : undefined;
}

/** Parts "Artist - Title". `statedArtist` settles a doubt; an empty one says that there is none. */
export function readCredit(text: string | undefined, statedArtist?: string): Pick<Tags, 'artist' | 'title'> {
  const credit = cleanText(text) ?? '';
  if (statedArtist && credit.startsWith(`${statedArtist} - `)) {
    return { artist: statedArtist, title: cleanText(credit.slice(statedArtist.length + 3)) };
  }
  const parts = statedArtist === '' ? null : /^(.+?)\s[-–—]\s(.+)$/.exec(credit);
  return { artist: cleanText(parts?.[1] ?? statedArtist), title: cleanText(parts?.[2] ?? credit) };
}

/** `statedArtist` is given only where `credit` alone would be read wrongly. */
export function writeCredit({ artist = null, title = null }: Listed): { credit: string; statedArtist?: string } {
  const credit = title === null ? '' : [artist, title].filter(Boolean).join(' - ');
  const read = readCredit(credit);
  return read.artist === artist && read.title === title ? { credit } : { credit, statedArtist: artist ?? '' };
}

/** Such as "3:07", "00:03:07.5" or "187". */
export function clockSeconds(text: string | undefined): number | undefined {
  const parts = text?.split(':').map((part) => Number(part.replace(',', '.')));
  return positiveNumber(String(parts?.reduce((sum, part) => sum * 60 + part, 0)));
}

export function millisecondsIn(text: string | undefined): number | undefined {
  const value = positiveNumber(text);
  return value && value / 1000;
}
