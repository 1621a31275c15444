import { fileName } from './location';
import type { Shape } from './shape';

/** What the file or stream says of itself, or a playlist says of it. `null` means unknown. */
export interface Tags {
  title: string | null;
  artist: string | null;
  album: string | null;
  durationSeconds: number | null;
  bpm: number | null;
  /** The musical key, in whatever notation the tag has. */
  key: string | null;
}

export interface Entry extends Tags {
  /** Unique among all playlists. */
  id: number;
  /** An absolute path or a URL. */
  location: string;
  /** The part of the file that is this entry, for a cue sheet's track. An end of `null` is the file's own. */
  startSeconds: number;
  endSeconds: number | null;
  /** Where the DJ has it start and end, counted from `startSeconds`. */
  cueIn: number;
  cueOut: number | null;
  /** Where the DJ has the next track start, and where the singing does. */
  segueAt: number | null;
  introEnd: number | null;
  /** The start of some bar, as other DJ software has it. */
  downbeat: number | null;
  /** `null` until it has been analysed. */
  shape: Shape | null;
  /** False until the file's own tags have been read. */
  inspected: boolean;
  /** Why it cannot play. An entry with a problem keeps its place and is skipped. */
  problem: string | null;
  /** Played in the current round of the list. */
  played: boolean;
  /** Above zero, it was chosen to play next, and a shuffle takes the highest first. */
  priority: number;
  /** The show ends when this entry does. */
  stopAfter: boolean;
  /** The show waits, on air, when this entry ends. */
  pauseAfter: boolean;
  /** What listeners read in place of its artist and title. */
  customTitle: string | null;
  /** The category, slot or time for which Skywave chose it; `null` if the DJ did. */
  pickedFor: string | null;
}

export type NewEntry = Pick<Entry, 'location'> &
  Partial<Omit<Entry, 'id'>> & {
    /** The folder or playlist that was asked for, if it was found in one. */
    source?: string;
  };

export const ENTRY_DEFAULTS: Omit<Entry, 'id' | 'location'> = {
  title: null,
  artist: null,
  album: null,
  durationSeconds: null,
  bpm: null,
  key: null,
  startSeconds: 0,
  endSeconds: null,
  cueIn: 0,
  cueOut: null,
  segueAt: null,
  introEnd: null,
  downbeat: null,
  shape: null,
  inspected: false,
  problem: null,
  played: false,
  priority: 0,
  stopAfter: false,
  pauseAfter: false,
  customTitle: null,
  pickedFor: null,
};

/** What the DJ has marked on a track. It belongs to the track, whichever playlist that is in. */
export const POINT_FIELDS = ['cueIn', 'cueOut', 'segueAt', 'introEnd', 'downbeat', 'customTitle'] as const;
export type Points = Pick<Entry, (typeof POINT_FIELDS)[number]>;

export function pointsOf({ cueIn, cueOut, segueAt, introEnd, downbeat, customTitle }: Points): Points {
  return { cueIn, cueOut, segueAt, introEnd, downbeat, customTitle };
}

export const hasPoints = (entry: Points): boolean =>
  POINT_FIELDS.some((field) => entry[field] !== ENTRY_DEFAULTS[field]);

/** For another turn, in this list or another. */
export const copyOf = (entry: Entry): Entry => ({
  ...entry,
  played: false,
  priority: 0,
  stopAfter: false,
  pauseAfter: false,
  pickedFor: null,
});

export const SORT_COLUMNS = ['title', 'artist', 'album', 'bpm', 'key', 'length'] as const;
export type SortColumn = (typeof SORT_COLUMNS)[number];

export const isPartOfFile = (entry: Pick<Entry, 'startSeconds' | 'endSeconds'>): boolean =>
  entry.startSeconds > 0 || entry.endSeconds !== null;

/** The next track of the same cue sheet, which joins with no fade. */
export function runsInto(entry: Entry, next: Entry): boolean {
  const isUncut = entry.cueOut === null && next.cueIn === 0;
  return isUncut && entry.location === next.location && entry.endSeconds === next.startSeconds;
}

/** From cue point to cue point; `null` if unknown. */
export function playingSeconds({ cueIn, cueOut, durationSeconds }: Points & Tags): number | null {
  const end = cueOut ?? durationSeconds;
  return end === null ? null : Math.max(0, end - cueIn);
}

/** The title to show, which falls back on the file name. */
export function displayTitle(entry: Pick<Entry, 'title' | 'location'>): string {
  return entry.title ?? fileName(entry.location).replace(/(?<=.)\.[a-z]\w{1,4}$/i, '');
}

/** The line that listeners read. */
export function airTitle(entry: Pick<Entry, 'customTitle' | 'artist' | 'title' | 'location'>): string {
  if (entry.customTitle) return entry.customTitle;
  return entry.artist ? `${entry.artist} - ${displayTitle(entry)}` : displayTitle(entry);
}
