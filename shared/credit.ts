import { displayTitle, type Entry } from './entry';
import { fold } from './fold';

export type Credited = Pick<Entry, 'location' | 'title' | 'artist' | 'album'>;

/** What the rules of rotation tell tracks apart by. */
export interface Credit {
  /** With the title, since the tracks of a cue sheet share a file. */
  file: string;
  /** The same for two files of one recording. */
  song: string;
  artists: string[];
  album: string | null;
  folder: string;
}

export interface Airing extends Credit {
  /** Milliseconds since 1970. */
  at: number;
}

const GUESTS = String.raw`(?:feat|ft|featuring)\b\.?`;
const BETWEEN_NAMES = new RegExp(
  String.raw`[,;/&+×、・()[\]]|(?<=[\s([])${GUESTS}|\s(?:and|with|x|vs\.?|versus|meets|pres\.?|presents|und|et|y|con)\s`,
);
const GUESTS_IN_TITLE = new RegExp(String.raw`(?:[\s([]${GUESTS}|[([]with\s)([^)\]]+)`);
const NO_ONE = /^(the|various( artists)?|va|unknown( artist)?|(his|her|their) .*|friends|orchestra|band|jr\.?)$/;

/** Everyone who is credited, guests in the title too. A duo counts as two, which only ever keeps more apart. */
export function artistsOf({ artist, title }: Pick<Entry, 'artist' | 'title'>): string[] {
  const credits = [fold(artist ?? ''), GUESTS_IN_TITLE.exec(fold(title ?? ''))?.[1] ?? ''];
  const names = credits
    .flatMap((credit) => credit.split(BETWEEN_NAMES))
    .map((name) => name.trim().replace(/^the\s+/, ''));
  const bare = (name: string): string => name.replace(/[^\p{L}\p{N}]/gu, '') || name;
  return [...new Set(names.filter((name) => name && !NO_ONE.test(name)).map(bare))];
}

const known = new WeakMap<Credited, Credit>();

export function creditOf(track: Credited): Credit {
  const found = known.get(track);
  if (found) return found;
  const [title, artists] = [displayTitle(track), artistsOf(track)];
  const file = `${track.location}\0${title}`;
  const song = artists.length > 0 ? `${artists[0]}\0${fold(title)}` : file;
  const folder = track.location.replace(/[^/\\]*$/, '');
  const credit = { file, song, artists, album: track.album && fold(track.album), folder };
  known.set(track, credit);
  return credit;
}

export function airingOf(track: Credited, at: number): Airing {
  const { file, song, artists, album, folder } = creditOf(track);
  return { file, song, artists, album, folder, at };
}

export const shareArtist = (one: Credit, other: Credit): boolean =>
  one.artists.some((name) => other.artists.includes(name));
