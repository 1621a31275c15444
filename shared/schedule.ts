import { type LiveSource, SOURCE_NAMES } from './live';
import { fileName } from './location';
import { twoDigits } from './wording';

export const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export type Day = (typeof DAYS)[number];
export const DAY_MINUTES = 1440;

/** A path or a URL, or a playlist or a smart playlist by its name. */
export type Music = string | { playlist: string } | { smart: string };

/** `exact` fades out what is playing, and `next` waits for its end. */
export type Start = 'exact' | 'next';

/** What a stretch of time holds: one of these. */
export interface Fill {
  clock?: string;
  play?: string;
  playlist?: string;
  relay?: string;
  live?: LiveSource;
  off?: true;
}

/** What the row of a slot's relay is picked for. */
export const RELAY_LABEL = 'relay';

export const FILL_KINDS = ['clock', 'play', 'playlist', 'relay', 'live', 'off'] as const satisfies (keyof Fill)[];

/** One with no fill only records, whatever is on. */
export interface Slot extends Fill {
  days: Day[];
  /** HH:MM. A `to` that is not later is on the next day. */
  from: string;
  to: string;
  start?: Start;
  record?: boolean;
}

export interface TimedEvent {
  /** HH:MM, or *:MM for every hour. */
  at: string;
  days?: Day[];
  play: string;
  start: Start;
}

export interface Rules {
  artistMinutes: number;
  trackMinutes: number;
  usLimits: boolean;
  /** Categories, such as jingles, to which the rules do not apply. */
  exempt: string[];
}

export interface Schedule {
  version: 1;
  timeZone: string;
  categories: Record<string, Music[]>;
  clocks: Record<string, string[]>;
  week: Slot[];
  /** Between the slots: a clock's name, or any other fill. */
  otherwise?: string | Fill;
  events: TimedEvent[];
  rules: Rules;
}

export const USUAL_RULES: Rules = { artistMinutes: 30, trackMinutes: 120, usLimits: false, exempt: [] };

export function emptySchedule(timeZone: string): Schedule {
  return { version: 1, timeZone, categories: {}, clocks: {}, week: [], events: [], rules: USUAL_RULES };
}

/** What the schedule is doing. The schedule itself is asked for. */
export interface ScheduleStatus {
  isOn: boolean;
  /** Rises with each change to the schedule. */
  revision: number;
  /** Where it puts what is coming. */
  playlistId: number | null;
  /** It has opened the live input, and will close it. */
  holdsLive: boolean;
  /** It has the station off the air just now. */
  isOffTime: boolean;
  /** The coming entries that start at an exact time, by id. */
  exactStarts: Record<number, number>;
  /** Music that it names and cannot play. */
  problems: string[];
}

export const minutesOf = (time: string): number => Number(time.slice(0, -3)) * 60 + Number(time.slice(-2));

export function timeOf(minutes: number): string {
  const inDay = ((minutes % DAY_MINUTES) + DAY_MINUTES) % DAY_MINUTES;
  return `${twoDigits(Math.floor(inDay / 60))}:${twoDigits(inDay % 60)}`;
}

export const lengthOfSlot = ({ from, to }: Pick<Slot, 'from' | 'to'>): number =>
  (minutesOf(to) - minutesOf(from) + DAY_MINUTES) % DAY_MINUTES || DAY_MINUTES;

export const kindOfFill = (fill: Fill): keyof Fill | undefined => FILL_KINDS.find((kind) => fill[kind] !== undefined);

/** With nothing said, the first clock. */
export function otherwiseOf({ otherwise, clocks }: Schedule): Fill {
  return typeof otherwise === 'object' ? otherwise : { clock: otherwise ?? Object.keys(clocks)[0] };
}

/** The clock that follows a playlist that ends early, and covers for a relay or a live input. */
export const coverClockOf = (schedule: Schedule): string | undefined =>
  otherwiseOf(schedule).clock ?? Object.keys(schedule.clocks)[0];

/** What a fill plays in order, before any clock. */
export const leadOf = ({ play, playlist, relay }: Fill): Music | undefined =>
  playlist === undefined ? (play ?? relay) : { playlist };

export const nameOfMusic = (music: Music): string =>
  typeof music === 'string' ? fileName(music) : 'smart' in music ? music.smart : music.playlist;

export function nameOfFill(fill: Fill): string {
  const lead = leadOf(fill);
  if (lead) return nameOfMusic(lead);
  return fill.clock ?? (fill.live ? SOURCE_NAMES[fill.live] : fill.off ? 'Off air' : 'Record');
}

export function musicIn(schedule: Schedule): Music[] {
  const leads = [...schedule.week, otherwiseOf(schedule)].flatMap((fill) => leadOf(fill) ?? []);
  return [...Object.values(schedule.categories).flat(), ...leads, ...schedule.events.map(({ play }) => play)];
}

/** The same schedule, with each path and URL passed through `change`. */
export function withLocations(schedule: Schedule, change: (location: string) => string): Schedule {
  const inFill = <Some extends Fill>(fill: Some): Some => ({
    ...fill,
    ...(fill.play !== undefined && { play: change(fill.play) }),
    ...(fill.relay !== undefined && { relay: change(fill.relay) }),
  });
  const categories = Object.entries(schedule.categories).map(([name, all]) => [
    name,
    all.map((music) => (typeof music === 'string' ? change(music) : music)),
  ]);
  return {
    ...schedule,
    categories: Object.fromEntries(categories),
    week: schedule.week.map(inFill),
    events: schedule.events.map(inFill),
    ...(typeof schedule.otherwise === 'object' && { otherwise: inFill(schedule.otherwise) }),
  };
}
