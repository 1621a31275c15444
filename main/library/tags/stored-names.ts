import iconv from 'iconv-lite';
import type { Tags } from '../../../shared/entry';

type Names = Pick<Tags, 'title' | 'artist' | 'album'>;

/** Only the first of several names, or what stands before a slash. */
export const isCutShort = (stored: string, whole: string): boolean =>
  whole.startsWith(stored) && /^(\s*\/|, )/.test(whole.slice(stored.length));

/** The same bytes, taken for Western European. */
function isMisread(stored: string, right: string): boolean {
  const bytes = iconv.encode(stored, 'windows-1252');
  return stored !== right && ['windows-1250', 'iso-8859-2'].some((page) => iconv.decode(bytes, page) === right);
}

/** What release 0.1.0 got wrong in names that it stored, given what the file says. Other differences are left alone. */
export function correctionsTo(stored: Names, read: Partial<Names>): Partial<Names> {
  const corrections: Partial<Names> = {};
  for (const field of ['title', 'artist', 'album'] as const) {
    const [was, right] = [stored[field], read[field]];
    if (!right) continue;
    const isArtistWrong = field === 'artist' && (was === null || isCutShort(was, right));
    if (isArtistWrong || (was !== null && isMisread(was, right))) corrections[field] = right;
  }
  return corrections;
}
