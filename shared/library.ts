import type { Entry, Points, Tags } from './entry';
import { camelotOf } from './musical-key';

export interface Track extends Tags, Points {
  id: number;
  location: string;
  genre: string | null;
  year: number | null;
  problem: string | null;
  /** Its drive is not there just now. */
  isAway: boolean;
  plays: number;
  /** Milliseconds since 1970. */
  lastPlayed: number | null;
}

export const AWAY = 'Its drive or folder is not connected.';

/** `null` lets everything through. */
export interface Filter {
  text: string;
  genre: string | null;
  yearFrom: number | null;
  yearTo: number | null;
  bpmFrom: number | null;
  bpmTo: number | null;
  /** On the Camelot wheel. The keys that mix with it pass too. */
  key: string | null;
  /** Not played for so many days. */
  restedDays: number | null;
}

export const NO_FILTER: Filter = {
  text: '',
  genre: null,
  yearFrom: null,
  yearTo: null,
  bpmFrom: null,
  bpmTo: null,
  key: null,
  restedDays: null,
};

export const LIBRARY_COLUMNS = [
  'title',
  'artist',
  'album',
  'genre',
  'year',
  'bpm',
  'key',
  'length',
  'plays',
  'played',
] as const;
export type LibraryColumn = (typeof LIBRARY_COLUMNS)[number];

export interface Search {
  filter: Filter;
  /** `fit` puts the middle of the filter's tempo range first. */
  sort: LibraryColumn | 'fit';
  descending: boolean;
  /** The track that the others are to follow. It is left out, and so is what cannot play. */
  after?: string;
}

export interface SmartList {
  id: number;
  name: string;
  filter: Filter;
}

export interface MusicFolder {
  path: string;
  tracks: number;
  isAway: boolean;
}

/** While a scan is still looking for files, `read` is `null`. */
export interface ScanProgress {
  found: number;
  read: number | null;
}

export interface LibraryState {
  folders: MusicFolder[];
  tracks: number;
  genres: string[];
  smartLists: SmartList[];
  scan: ScanProgress | null;
  /** Changes whenever a search might give another answer. */
  revision: number;
}

/** Another program's library, where that program keeps it. */
export interface FoundLibrary {
  program: string;
  name: string;
  file: string;
}

/** As far as a deck's pitch fader usually goes. */
const TEMPO_REACH = 0.06;

/** `null` for a track of which neither tempo nor key is known. */
export function fitsAfter({ bpm, key }: Pick<Entry, 'bpm' | 'key'>): Filter | null {
  if (bpm === null && camelotOf(key) === null) return null;
  const reach = Math.round((bpm ?? 0) * TEMPO_REACH);
  const [bpmFrom, bpmTo] = bpm === null ? [null, null] : [Math.round(bpm) - reach, Math.round(bpm) + reach];
  return { ...NO_FILTER, bpmFrom, bpmTo, key: camelotOf(key), restedDays: 1 };
}
