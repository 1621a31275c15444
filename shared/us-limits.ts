import { type Airing, type Credit, shareArtist } from './credit';
import { HOUR_MS } from './time-units';

// The "sound recording performance complement" of 17 U.S.C. 114.
export const US_WINDOW_MS = 3 * HOUR_MS;

/** Many albums are called "Greatest Hits". */
const shareAlbum = (one: Credit, other: Credit): boolean =>
  one.album !== null && one.album === other.album && (one.folder === other.folder || shareArtist(one, other));

const LIMITS = [
  { matches: shareAlbum, inAll: 3, inARow: 2, of: 'from one album' },
  { matches: shareArtist, inAll: 4, inARow: 3, of: 'by one artist' },
];

/** Which limit a track would break if it began `at`, in words. `before` is oldest first. A jingle does not end a run. */
export function usBreachOf(track: Credit, at: number, before: readonly Airing[]): string | null {
  const recent = before.filter((each) => each.at > at - US_WINDOW_MS && each.artists.length > 0);
  for (const { matches, inAll, inARow, of } of LIMITS) {
    const alike = recent.map((each) => matches(track, each));
    if (alike.filter(Boolean).length >= inAll) return `more than ${inAll} tracks ${of} in three hours`;
    if (alike.length - 1 - alike.lastIndexOf(false) >= inARow) return `more than ${inARow} tracks ${of} in a row`;
  }
  return null;
}
