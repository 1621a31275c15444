import type { Play } from './play';
import { HOUR_MS } from './time-units';

// All times are milliseconds since 1970.

export interface Incident {
  at: number;
  kind: 'gap' | 'reconnection' | 'alarm';
  seconds: number | null;
  text: string;
}

/** What is noted of a show as it runs, besides its plays. */
export interface ShowLog {
  startedAt: number;
  endedAt: number;
  /** Over all servers, at each change. `null` while none gives a count. */
  listeners: [at: number, count: number | null][];
  incidents: Incident[];
  /** From `at` on, the show is in this file from `seconds` on. A `null` file means that it is in none. */
  recordings: { at: number; file: string | null; seconds: number }[];
}

export interface ShowReport extends ShowLog {
  plays: Play[];
  /** False for a show of which there are only plays. */
  isLogged: boolean;
}

export interface ShowSummary {
  startedAt: number;
  endedAt: number;
  tracks: number;
  peak: number | null;
  incidents: number;
}

export interface UsedTrack {
  artist: string | null;
  title: string;
  album: string | null;
  isrc: string | null;
  label: string | null;
  plays: number;
  performances: number;
}

export interface Audience {
  /** Such as 2027-03. */
  month: string;
  hoursOnAir: number;
  listenerHours: number;
  tracks: number;
}

export interface Use {
  tracks: UsedTrack[];
  months: Audience[];
  /** Plays during which no server gave a count. */
  uncounted: number;
}

/** As much of a period's use as a page shows. */
export interface UseSummary extends Omit<Use, 'tracks'> {
  recordings: number;
  performances: number;
  lackingTotal: number;
  lacking: UsedTrack[];
}

export const REPORT_KINDS = ['soundexchange', 'soundexchange-csv', 'ppl', 'lacking'] as const;
export type ReportKind = (typeof REPORT_KINDS)[number];

export const ESTIMATE_NOTE =
  'Listeners are counted by asking each server every few seconds, so these figures are estimates.';

function lastBy<Item>(items: readonly Item[], time: number, timeOf: (item: Item) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (timeOf(items[middle] as Item) <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The counts over a span, with the one that held at its start. Each is with the time from which it held. */
export function countsOver({ listeners }: Pick<ShowLog, 'listeners'>, from: number, to: number): ShowLog['listeners'] {
  const [first, last] = [from, to].map((time) => lastBy(listeners, time, ([at]) => at)) as [number, number];
  return listeners.slice(Math.max(0, first), last + 1).map(([at, count]) => [Math.max(at, from), count]);
}

const known = (counts: ShowLog['listeners']): number[] => counts.flatMap(([, count]) => count ?? []);

export function peakOf({ listeners }: Pick<ShowLog, 'listeners'>): number | null {
  return known(listeners).reduce<number | null>((peak, count) => Math.max(peak ?? 0, count), null);
}

/** `heard` is those who were there at its start and each who came. `null` if no server gave a count. */
export function audienceOf(
  log: Pick<ShowLog, 'listeners'>,
  play: Play,
): { heard: number; gain: number; last: number } | null {
  const counts = known(countsOver(log, play.startedAt, play.startedAt + play.seconds * 1000));
  const [first, last = 0] = [counts[0], counts.at(-1)];
  const heard = counts.reduce((sum, count, index) => sum + Math.max(0, count - (counts[index - 1] ?? 0)), 0);
  return first === undefined ? null : { heard, gain: last - first, last };
}

export function listenerHoursOf(log: ShowLog, from = log.startedAt, to = log.endedAt): number {
  const end = Math.min(to, log.endedAt);
  const counts = end > from ? countsOver(log, from, end) : [];
  return (
    counts.reduce((sum, [at, count], index) => sum + (count ?? 0) * ((counts[index + 1]?.[0] ?? end) - at), 0) / HOUR_MS
  );
}

/** Where a moment is in the recording. One that comes just before the recording opens is at its start. */
export function recordedAt(
  { recordings }: Pick<ShowLog, 'recordings'>,
  time: number,
): { id: number; file: string; seconds: number } | null {
  const mark = recordings[lastBy(recordings, time + 2000, ({ at }) => at)];
  return mark?.file
    ? { id: mark.at, file: mark.file, seconds: Math.max(0, mark.seconds + (time - mark.at) / 1000) }
    : null;
}
