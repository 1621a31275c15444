import { type Airing, airingOf, creditOf } from '../../shared/credit';
import type { Entry } from '../../shared/entry';
import { coverClockOf, leadOf, type Music, nameOfFill, RELAY_LABEL } from '../../shared/schedule';
import { MINUTE_MS } from '../../shared/time-units';
import { type Booked, type Place, type Planned, placeAfter } from './booking';
import type { DueEvents } from './due-events';
import { bestFit, EARLY_MS } from './fit';
import type { Rotation } from './rotation';
import type { Stretch, Timetable } from './timetable';

/** The last few tracks before an exact time are chosen for their lengths. */
const FITTED_SLOTS = 4;
const FIT_CHOICES = 24;
const FIT_REACH_MS = 30 * MINUTE_MS;
/** A track that the DJ can see coming is swapped only for a fit that is this much better. */
const WORTH_A_SWAP_MS = 5000;

export interface World {
  timetable: Timetable;
  rotation: Rotation;
  /** Those that can play. */
  tracksOf(music: Music): readonly Entry[];
  lengthOf(entry: Entry): number | null;
}

export interface Opening {
  at: number;
  /** The planner's own copy. */
  events: DueEvents;
  /** Missing at a cold start. */
  place?: Place;
  /** The key of the stretch whose relay is playing. */
  relaying?: string;
  /** What is lined up already. It stays, as far as it is still right. */
  kept?: Booked[];
  /** The first of those is about to start, and stays whatever the rules say. */
  isFirstFixed?: boolean;
}

/**
 * Says what plays next, and next again. The playout and `skywave plan` both go by it. What has no known end takes no time
 * here, so that there is always music behind it, in case it stops.
 */
export class Planner {
  time: number;
  /** What has not had its turn yet. */
  readonly kept: Booked[];
  private readonly ahead: Airing[] = [];
  private readonly events: DueEvents;
  private place: Place | undefined;
  private relaying: string | undefined;
  private fixed: Booked | undefined;

  constructor(
    private readonly world: World,
    { at, events, place, relaying, kept = [], isFirstFixed }: Opening,
  ) {
    [this.time, this.events, this.place, this.relaying] = [at, events, place, relaying];
    this.kept = [...kept];
    this.fixed = isFirstFixed ? kept[0] : undefined;
    this.skipTo(at);
  }

  /** `undefined` if there is nothing at all to play at this time. */
  next(): Planned | undefined {
    const { events, time: at } = this;
    const stretch = this.world.timetable.stretchAt(at);
    const [due] = events.waiting(at);
    const booked =
      (due && events.nextPart(due)) ?? this.relay(stretch) ?? this.fromKept(stretch) ?? this.fresh(stretch);
    if (!booked) return undefined;
    const { entry, booking } = booked;
    if (booking?.kind === 'event') events.done.set(booking.part, booking.at);
    if (booking?.kind === 'event' || booking?.kind === 'relay')
      this.relaying = booking.kind === 'relay' ? stretch.key : undefined;
    this.place = placeAfter(booking) ?? this.place;
    this.ahead.push(airingOf(entry, at));
    const end = at + (booking?.kind === 'relay' ? 0 : (this.world.lengthOf(entry) ?? 0));
    this.time = events.firstMark(at + 1, end + EARLY_MS) ?? end;
    return { ...booked, at };
  }

  skipTo(time: number): void {
    this.time = this.events.firstMark(time, time + EARLY_MS) ?? time;
  }

  /** Takes what is planned as aired. */
  commit(): void {
    for (const airing of this.ahead.splice(0)) this.world.rotation.aired(airing);
  }

  private relay({ fill, key }: Stretch): Booked | undefined {
    const [entry] = fill.relay && this.relaying !== key ? this.world.tracksOf(fill.relay) : [];
    return entry && { entry, booking: { kind: 'relay', label: RELAY_LABEL, key } };
  }

  private fromKept(stretch: Stretch): Booked | undefined {
    const { timetable } = this.world;
    for (let first = this.kept[0]; first; first = this.kept[0]) {
      const key = placeAfter(first.booking)?.key;
      // The show is running early, and this is for the slot to come.
      if (key && key !== stretch.key && key === timetable.stretchAt(timetable.nextChange(this.time) ?? this.time).key)
        break;
      this.kept.shift();
      if (!first.booking || (key === stretch.key && this.isStillRight(first, stretch))) return first;
      if (key === stretch.key && first.booking.kind === 'pick') return this.fresh(stretch);
    }
    return undefined;
  }

  private isStillRight(booked: Booked, stretch: Stretch): boolean {
    const { entry, booking } = booked;
    const { rotation } = this.world;
    const lead = this.leadIn(stretch);
    if (booking?.kind === 'lead') return lead[booking.place.position % lead.length]?.location === entry.location;
    if (booking?.kind !== 'pick' || booked === this.fixed) return true;
    const { category, relaxed, place } = booking;
    const pattern = this.patternOf(stretch);
    const slot = place.position - lead.length;
    const isAsPlanned = pattern[slot % pattern.length] === category && rotation.holds(category, entry);
    if (!isAsPlanned || rotation.broken(category, entry, this.time, this.ahead).some((rule) => !relaxed.includes(rule)))
      return false;
    const best = this.fit(pattern, slot);
    return (
      !best ||
      (this.fit(pattern, slot, entry)?.overrunMs ?? Number.POSITIVE_INFINITY) <= best.overrunMs + WORTH_A_SWAP_MS
    );
  }

  private leadIn({ fill }: Stretch): readonly Entry[] {
    const lead = fill.relay ? undefined : leadOf(fill);
    return lead ? this.world.tracksOf(lead) : [];
  }

  private patternOf({ fill }: Stretch): string[] {
    const { schedule } = this.world.timetable;
    return schedule.clocks[fill.clock ?? coverClockOf(schedule) ?? ''] ?? [];
  }

  /** A playlist that is joined late, at a start or after another slot, is joined about where it would be by now. */
  private positionIn(stretch: Stretch, lead: readonly Entry[]): number {
    const { place, time, world } = this;
    if (place?.key === stretch.key) return place.position;
    if (stretch.since === null || (place && world.timetable.changes(stretch.since + 1, time).length === 0)) return 0;
    let startsAt = stretch.since;
    const position = lead.findIndex((entry) => {
      const length = world.lengthOf(entry) ?? Number.POSITIVE_INFINITY;
      const isMostlyAhead = startsAt + length / 2 >= time;
      startsAt += length;
      return isMostlyAhead;
    });
    return position < 0 ? lead.length : position;
  }

  private fresh(stretch: Stretch): Booked | undefined {
    const [lead, pattern] = [this.leadIn(stretch), this.patternOf(stretch)];
    const place = { key: stretch.key, position: this.positionIn(stretch, lead) };
    const isLeading = place.position < lead.length || (stretch.since === null && lead.length > 0);
    const picked = isLeading ? undefined : this.pick(pattern, place, lead.length);
    const entry = lead[place.position % lead.length];
    return picked ?? (entry && { entry, booking: { kind: 'lead', label: nameOfFill(stretch.fill), place } });
  }

  /** An empty category loses its turn. If all of the clock's are empty, any other stands in. */
  private pick(pattern: string[], { key, position }: Place, leadLength: number): Booked | undefined {
    const { rotation, timetable } = this.world;
    const slot = position - leadLength;
    const avoided = new Set(this.kept.map(({ entry }) => creditOf(entry).file));
    const own = pattern.map((_, skipped) => pattern[(slot + skipped) % pattern.length] as string);
    for (const [skipped, category] of [...own, ...Object.keys(timetable.schedule.categories)].entries()) {
      const [usual] = rotation.choose(category, this.time, this.ahead, avoided).tracks;
      if (!usual) continue;
      const entry = (skipped < own.length && this.fit(pattern, slot + skipped)?.first) || usual;
      const relaxed = rotation.broken(category, entry, this.time, this.ahead);
      return {
        entry,
        booking: { kind: 'pick', label: category, category, relaxed, place: { key, position: position + skipped } },
      };
    }
    return undefined;
  }

  /** `null` while no exact time is near. With `first`, the best that can be done after that. */
  private fit(pattern: string[], slot: number, first?: Entry): ReturnType<typeof bestFit> {
    const { time, world } = this;
    const mark = this.events.firstMark(time + 1, time + FIT_REACH_MS);
    if (mark === undefined) return null;
    const { rotation } = world;
    const turns: string[] = [];
    for (let step = 0; turns.length <= FITTED_SLOTS && step < pattern.length * (FITTED_SLOTS + 1); step++) {
      const category = pattern[(slot + step) % pattern.length] as string;
      if (rotation.meanMsOf(category) > 0) turns.push(category);
    }
    if (mark - time > turns.slice(0, FITTED_SLOTS).reduce((sum, each) => sum + rotation.meanMsOf(each), 0)) return null;
    const choices = new Map<string, Entry[]>();
    for (const each of new Set(turns))
      choices.set(each, rotation.choose(each, time, this.ahead, undefined, FIT_CHOICES).tracks);
    const slots = turns.map((each, index) => (first && index === 0 ? [first] : (choices.get(each) ?? [])));
    return bestFit(slots, mark - time, (entry) => world.lengthOf(entry) ?? 0);
  }
}
