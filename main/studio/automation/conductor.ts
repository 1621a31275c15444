import { airingOf, creditOf } from '../../../shared/credit';
import { displayTitle, type Entry } from '../../../shared/entry';
import type { Schedule } from '../../../shared/schedule';
import { MINUTE_MS } from '../../../shared/time-units';
import { type Cancel, within } from '../../audio/timebase';
import { type Booking, type Place, type Planned, placeAfter } from '../../schedule/booking';
import { DueEvents } from '../../schedule/due-events';
import { EARLY_MS } from '../../schedule/fit';
import { Planner } from '../../schedule/planner';
import type { Station } from '../station/station';
import { until, viewOf } from '../view';
import { OnTheDeck } from './on-the-deck';
import type { Aired, Repertoire } from './repertoire';
import { Reporter } from './reporter';
import { RunningList } from './running-list';
import { type Levers, Switchboard } from './switchboard';
import { CatalogueUpkeep } from './upkeep';

const ROWS_AHEAD = 16;
const FADE_SECONDS = 2;
/** It looks at the wall clock again and again, since a long timer would be wrong after a sleep or a change of time. */
const LOOK_MS = 1000;
const SOON_MS = 50;
/** An exact time that is missed by more than this waits for the end of the track. */
const GRACE_MS = 5000;
/** An event that a DJ or a sleep has held up for longer is left out. */
const MAX_LATE_MS = 10 * MINUTE_MS;
/** Time enough to open what comes next. */
const LINE_UP_MS = 15_000;
const FIRST_READING_MS = 5000;

export interface ConductorClient extends Levers {
  /** Milliseconds since 1970. */
  now(): number;
  /** Its playlist, its exact starts, its problems or its off time have changed. */
  changed(): void;
  aired?(play: Aired): void;
}

/** Runs a station by a schedule: keeps its playlist filled, and cuts in at exact times. */
export class Conductor {
  readonly list: RunningList;
  readonly switchboard: Switchboard;
  readonly upkeep: CatalogueUpkeep;
  /** Resolves once there is music lined up, or it is clear that there is none. */
  readonly ready: Promise<void>;
  exactStarts: Record<number, number> = {};
  private readonly deck: OnTheDeck;
  private readonly reporter: Reporter;
  private readonly running = new AbortController();
  private events: DueEvents;
  private place: Place | undefined;
  /** Of what is playing, or played last. */
  private booking: Booking | undefined;
  /** Exact times up to this have been met. */
  private metUntil = 0;
  private lookedAt: number;
  /** What the list was last planned for; `null` once that is out of date. */
  private planned: { from: number } | null = null;
  private cancel: Cancel | undefined;
  private isReady = false;
  private told = '';

  constructor(
    private readonly station: Station,
    readonly repertoire: Repertoire,
    playlistId: number | null,
    private readonly client: ConductorClient,
  ) {
    const { catalogue, timetable, tracksOf } = repertoire;
    this.lookedAt = client.now();
    this.events = new DueEvents(timetable, tracksOf, this.lookedAt);
    this.switchboard = new Switchboard(client, timetable.stretchAt(this.lookedAt).fill.off ?? false);
    this.reporter = new Reporter((level, text) => station.notify(level, text));
    this.deck = new OnTheDeck(station, (entry, at) => this.started(entry, at));
    this.upkeep = new CatalogueUpkeep(repertoire, station.time, client.now);
    this.list = new RunningList(station, playlistId, {
      edited: this.planSoon,
      overruled: ({ entry, booking }, isRemoved) => {
        if (booking?.kind === 'event') this.events.done.set(booking.part, booking.at);
        if (isRemoved) repertoire.rotation.passOver(creditOf(entry), client.now());
      },
    });
    this.list.ensure();

    const on = until(this.running.signal, viewOf(station));
    on('sample', () => this.deck.note(client.now()));
    on('ended', this.moved);
    on('skipped', ({ id, location }) => {
      if (!this.list.bookings.has(id)) return;
      catalogue.failed(location, client.now());
      this.upkeep.readSoon();
    });
    station.order.on('change', this.moved);
    catalogue.on('change', this.planSoon);
    this.ready = within(station.time, FIRST_READING_MS, this.upkeep.readNow()).then(() => {
      this.isReady = !this.running.signal.aborted;
      this.look();
    });
  }

  use(schedule: Schedule): void {
    const { repertoire } = this;
    repertoire.use(schedule);
    this.events = new DueEvents(repertoire.timetable, repertoire.tracksOf, this.events.since, this.events.done);
    // A new event must not find its file unread, and be told of as missing.
    void this.upkeep.readNow().then(this.planSoon);
    this.planSoon();
  }

  /** Makes its playlist the one in use, after the track that is playing. */
  takeOver(): void {
    this.station.order.use(this.list.ensure());
    this.planned = null;
    this.plan(this.client.now());
  }

  stop(): void {
    this.isReady = false;
    this.running.abort();
    this.cancel?.();
    this.upkeep.stop();
    this.station.order.off('change', this.moved);
    this.list.close();
  }

  private readonly planSoon = (): void => {
    if (this.planned) this.wake(SOON_MS);
    this.planned = null;
  };

  private readonly moved = (): void => {
    this.deck.note(this.client.now());
    this.planSoon();
  };

  private wake(milliseconds: number): void {
    this.cancel?.();
    if (this.isReady) this.cancel = this.station.time.after(milliseconds, () => this.look());
  }

  private started(entry: Entry, at: number): void {
    const { repertoire, list } = this;
    const [before, booking] = [this.booking, list.bookings.get(entry.id)];
    const { fill, key } = repertoire.timetable.stretchAt(at + EARLY_MS);
    // Music that follows a relay within its slot means that the relay has ended.
    if (before?.kind === 'relay' && before.key === key && fill.relay && booking && 'place' in booking) {
      repertoire.catalogue.failed(fill.relay, at);
      this.upkeep.readSoon();
    }
    this.booking = booking;
    this.place = placeAfter(booking) ?? this.place;
    // A join may bring a relay in early. To cut it and call again on the minute would leave a hole.
    const isRelay = booking?.kind === 'relay';
    const mark = this.events.firstMark(at - GRACE_MS, at + (isRelay ? LINE_UP_MS : 2 * EARLY_MS));
    const bookedKey = isRelay ? booking.key : placeAfter(booking)?.key;
    const isForMark = booking?.kind === 'event' || bookedKey === repertoire.timetable.stretchAt(mark ?? at).key;
    const isEventWaiting = booking?.kind !== 'event' && this.events.copy().waiting(mark ?? at).length > 0;
    if (mark !== undefined && isForMark && !isEventWaiting) this.metUntil = Math.max(this.metUntil, mark);
    if (booking?.kind === 'event') this.events.done.set(booking.part, booking.at);
    if (booking?.kind === 'pick') this.reporter.relaxed(booking.category, booking.relaxed, at);
    repertoire.rotation.aired(airingOf(entry, at));
    this.client.aired?.({ ...entry, title: displayTitle(entry), startedAt: at });
  }

  /** A DJ is on with the microphone, an input or a playlist of their own, or is holding the show. */
  private get isDjOn(): boolean {
    const { state, console, deadAir, playlists } = this.station;
    if (state.phase === 'off') return false;
    const playingFrom = playlists.find(state.nowPlaying?.entryId ?? 0)?.playlistId;
    const isOwnMusic = [playingFrom, state.cursor.playlistId].some(
      (id) => id !== undefined && id !== this.list.id && id !== deadAir.fallbackPlaylistId,
    );
    const isOwnInput = console.live.isHeard && !this.client.holdsLive();
    return state.mic === 'open' || state.paused || isOwnInput || (isOwnMusic && !console.live.capture);
  }

  private look(): void {
    if (!this.isReady) return;
    const { repertoire, switchboard, list } = this;
    const now = this.client.now();
    const { isDjOn } = this;
    this.followEvents(now, isDjOn);
    this.followOrder(now);
    const mark = this.plan(now, !isDjOn);
    if (mark !== undefined && mark <= now) {
      this.metUntil = now;
      this.station.transport?.next(FADE_SECONDS);
    }
    switchboard.look(repertoire.timetable, now, isDjOn);
    const hasNews = this.reporter.lacking(repertoire.catalogue.problems);
    const told = JSON.stringify([list.id, switchboard.isOffTime, this.exactStarts]);
    if (hasNews || told !== this.told) this.client.changed();
    this.told = told;
    this.lookedAt = now;
    const next = this.events.firstMark(now + 1, now + LOOK_MS, true) ?? now + LOOK_MS;
    this.wake(Math.min(next - now, this.planned ? LOOK_MS : SOON_MS));
  }

  private followEvents(now: number, isDjOn: boolean): void {
    const { events, repertoire, reporter, lookedAt } = this;
    const isOff = this.station.state.phase === 'off';
    const hasJumped = Math.abs(now - lookedAt) > GRACE_MS;
    const passed = hasJumped ? [] : repertoire.timetable.events(lookedAt + 1, now);
    if (hasJumped || passed.length > 0 || repertoire.timetable.changes(lookedAt + 1, now).length > 0)
      this.planned = null;
    for (const each of isOff ? [] : passed)
      if (repertoire.tracksOf(each.event.play).length === 0)
        reporter.missed(each, 'it is missing, or cannot be played');
    // After the clock has been put back, what has not played yet is due again.
    if (now < lookedAt - MAX_LATE_MS) [events.since, this.metUntil] = [now, 0];
    const cutOff = now - (isOff ? GRACE_MS : MAX_LATE_MS);
    events.since = Math.max(events.since, now - 24 * 60 * MINUTE_MS);
    const late = events.waiting(now).filter(({ at }) => at < cutOff && (isOff || isDjOn || hasJumped));
    for (const each of isOff ? [] : late) reporter.missed(each, isDjOn ? 'a DJ was live' : 'the computer was asleep');
    if (late.length > 0) [events.since, this.planned] = [cutOff, null];
  }

  /** The schedule's list runs straight down. It follows a DJ's own as that runs out. */
  private followOrder(now: number): void {
    const { order, state, deadAir } = this.station;
    const isEnding = !this.deck.isPlaying || (this.deck.endsAt ?? Number.POSITIVE_INFINITY) - now < LINE_UP_MS;
    const isFree = state.phase !== 'off' && !state.hold && deadAir.coveredPlaylistId === null;
    if (isFree && isEnding && order.nextId === null) order.use(this.list.ensure());
    if (this.list.isInUse && (order.cursor.loop || order.cursor.shuffle)) order.set({ loop: false, shuffle: false });
  }

  /** When what is playing must give way, if that is before it ends, or for what has no end, soon. */
  private cutTime(now: number): number | undefined {
    const { deck, booking, repertoire } = this;
    if (!deck.isPlaying || !this.list.isInUse) return undefined;
    const { fill, key } = repertoire.timetable.stretchAt(Math.max(now, this.metUntil));
    const isRelayOver =
      booking?.kind === 'relay' ? booking.key !== key : !booking && deck.endsAt === null && deck.entry?.pickedFor;
    const isRelayBack = fill.relay && booking && 'place' in booking && repertoire.tracksOf(fill.relay).length > 0;
    if ((isRelayOver && !fill.live && !fill.off) || isRelayBack) return now;
    const isEndless = deck.endsAt === null || booking?.kind === 'relay';
    const from = Math.max(now - GRACE_MS, this.metUntil + 1);
    const mark = this.events.firstMark(from, isEndless ? now + LINE_UP_MS : (deck.endsAt ?? now), isEndless);
    // Those fade the music themselves.
    const { live, off } = repertoire.timetable.stretchAt(mark ?? now).fill;
    return (live || off) && (mark ?? now) <= now ? undefined : mark;
  }

  /** Lines the list up anew if anything has changed. Returns the time of the next cut. */
  private plan(now: number, mayCut = false): number | undefined {
    const { deck, list, repertoire, planned, booking } = this;
    const mark = mayCut ? this.cutTime(now) : undefined;
    const endsAt = booking?.kind === 'relay' ? null : deck.endsAt;
    // So that the first tracks are analysed before the schedule goes on air.
    const isWaiting = this.switchboard.isOffTime && this.station.state.phase === 'off';
    const opensAt = isWaiting ? repertoire.timetable.changes(now, now + MINUTE_MS)[0]?.at : undefined;
    const from = Math.max(now, mark ?? endsAt ?? opensAt ?? now);
    const isAdrift =
      planned && Math.abs(from - planned.from) > (from === now && mark === undefined ? 2 * LINE_UP_MS : EARLY_MS / 2);
    const isCutting = mark !== undefined && mark <= now;
    if (planned && !isAdrift && !isCutting) return mark;

    repertoire.restock();
    const { coming } = list;
    for (const { entry } of coming) repertoire.learn(entry);
    const planner = new Planner(repertoire, {
      at: from,
      events: this.events.copy(),
      place: this.place,
      relaying: booking?.kind === 'relay' && deck.isPlaying ? booking.key : undefined,
      kept: coming.filter((each) => !each.booking || 'place' in each.booking),
      isFirstFixed: deck.isPlaying && from - now < LINE_UP_MS,
    });
    const wanted: Planned[] = [];
    for (let item = planner.next(); item && wanted.push(item) < ROWS_AHEAD; ) item = planner.next();
    const ids = list.write([...wanted, ...planner.kept.filter((each) => !each.booking)]);
    const isExact = (at: number, index: number): boolean =>
      at !== wanted[index - 1]?.at && this.events.firstMark(at, at) !== undefined;
    this.exactStarts = Object.fromEntries(
      wanted.flatMap(({ at }, index) => (isExact(at, index) ? [[ids[index], at]] : [])),
    );
    this.planned = { from };
    return wanted.length > 0 ? mark : undefined;
  }
}
