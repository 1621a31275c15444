import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { plausibility } from './plausibility';

const MAX_TAG_LENGTH = 500;
/** The commonest first. */
export const NAMED_CODE_PAGES = [
  'windows-1252',
  'windows-1251',
  'windows-1250',
  'iso-8859-2',
  'shift_jis',
  'gb18030',
  'big5',
  'koi8-r',
];
/** A few letters read well in several code pages, so another must beat Western European by this much. */
const WESTERN_HEAD_START = 0.15;

export function cleanText(text: string | null | undefined): string | null {
  return (
    text
      ?.slice(0, MAX_TAG_LENGTH)
      .replace(/\p{Cc}+/gu, ' ')
      .trim() || null
  );
}

/** The code page in which bytes that are not UTF-8 read best. `witness` is text that they may repeat. */
export function likeliestCodePage(bytes: Buffer, witness = ''): string {
  const scores = NAMED_CODE_PAGES.map(
    (codePage, rank) =>
      plausibility(iconv.decode(bytes, codePage), witness) + (rank === 0 ? WESTERN_HEAD_START : -rank * 0.02),
  );
  return NAMED_CODE_PAGES[scores.indexOf(Math.max(...scores))] as string;
}

export const isLatin1 = (text: string): boolean => /[\x80-\xff]/.test(text) && !/[\u0100-\uffff]/.test(text);

/**
 * ID3 and WAV tags that claim to be Latin-1 often hold UTF-8, or the code page of whoever tagged them. One file's tags
 * are judged together, with its path for a witness: that tends to repeat the title or the artist. Tags that
 * are Unicode by their format are taken at their word, unless they have the runs of accents that a converter leaves.
 */
export function repairTexts(texts: (string | null | undefined)[], file: string, isUnicode = false): (string | null)[] {
  const raw = texts.map((text) =>
    text && isLatin1(text) ? Buffer.from(text.slice(0, MAX_TAG_LENGTH), 'latin1') : null,
  );
  const legacy = raw.flatMap((bytes) => (bytes && !isUtf8(bytes) ? [bytes, Buffer.from('\n')] : []));
  const all = Buffer.concat(legacy);
  const isInDoubt = isUnicode ? /[\x80-\xff]{4}/.test(all.toString('latin1')) : all.length > 0;
  const codePage = isInDoubt ? likeliestCodePage(all, file) : 'windows-1252';
  return raw.map((bytes, index) =>
    cleanText(bytes ? iconv.decode(bytes, isUtf8(bytes) ? 'utf8' : codePage) : texts[index]),
  );
}

/** Splits "Artist - Title". A leading track number is not an artist. */
export function splitArtistAndTitle(text: string): { artist: string | null; title: string | null } {
  const [, artist, title] =
    /^(?:\d{1,3}(?:\s-\s|\.\s|_)|0\d\s)?(.+?)\s[-–—]\s(.+)$/.exec(text.slice(0, MAX_TAG_LENGTH)) ?? [];
  if (!artist || !title) return { artist: null, title: cleanText(text) };
  return { artist: /^(0\d+|\d{1,2})$/.test(artist) ? null : cleanText(artist), title: cleanText(title) };
}
