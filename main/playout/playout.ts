import { displayTitle, type Entry } from '../../shared/entry';
import { endingKindOf, type Join } from '../../shared/join';
import { UNTITLED_LIVE } from '../../shared/live';
import { isUrl } from '../../shared/location';
import { cueInOf, introEndOf } from '../../shared/points';
import type { Turn } from '../../shared/running-order';
import type { Hold, NowPlaying } from '../../shared/state';
import { toFrames, toSeconds } from '../audio/format';
import type { Joiner } from '../audio/joiner';
import type { Timebase } from '../audio/timebase';
import { Relays } from '../sources/repeats';
import { Announcer } from './announcer';
import { handoverOf, overlapSecondsOf, planJoin } from './joins';
import { Lineup } from './lineup';
import type { Programme } from './programme';
import type { SignalPath, Sink } from './tracks/sink';
import { Track, type TrackClient } from './tracks/track';

/** "Previous" restarts a track that has played longer than this. */
const RESTART_AFTER_SECONDS = 3;
/** After a skip to a URL, the old track plays on this long at most while the server answers. */
const REMOTE_COVER_FRAMES = toFrames(8);

const GAPLESS: Join = { kind: 'crossfade', seconds: 0 };

const holdAfter = (entry: Entry): Hold | null => (entry.stopAfter ? 'stop' : entry.pauseAfter ? 'pause' : null);

export interface PlayoutClient {
  trackStarted(entry: Entry): void;
  trackFailed(entry: Entry, problem: string): void;
  warn(text: string): void;
}

export type PlayoutControls = Omit<Playout<Sink, unknown>, 'render'>;

/** Keeps the mixer supplied with the playing track and its successor, and carries out the transport controls. */
export class Playout<S extends Sink, Block> {
  readonly relays = new Relays();
  /** A live source is the programme. The next track waits, ready to cover. */
  standsBy = false;
  /** A live source can be heard over it, if only in a fade. */
  isUnderLive = false;
  /** The show ends with the playing track. */
  handsOver = false;
  private readonly mixer: Joiner<S['deck'], Block>;
  private readonly lineup: Lineup<S>;
  private current: Track<S> | null = null;
  /** How the current track will end. */
  private join: Join = GAPLESS;
  private readonly announcer = new Announcer((entry) => this.client.trackStarted(entry));
  private holding: Hold | null = null;

  constructor(
    private readonly programme: Programme,
    private readonly client: PlayoutClient,
    private readonly time: Timebase,
    private readonly path: SignalPath<S, Block>,
  ) {
    this.mixer = path.joiner({
      peek: () => this.peek()?.deck ?? null,
      handover: () =>
        this.current ? handoverOf(this.join, this.current, this.lineup.prepared[0]) : { kind: 'crossfade', frames: 0 },
      advance: () => this.advance(),
    });
    this.lineup = new Lineup(programme, (entry, after) => this.open(entry, undefined, after));
  }

  /** Some track has been heard in this show. */
  get hasPlayed(): boolean {
    return this.announcer.hasAnnounced;
  }

  get paused(): boolean {
    return this.mixer.paused || this.holding === 'pause';
  }

  /** What listeners should read: the DJ's own words, or the title of what they last heard begin. */
  get title(): string {
    const { titleOverride, outsideTitle, live } = this.programme.console;
    if (this.isResting) return titleOverride ?? outsideTitle ?? UNTITLED_LIVE;
    return titleOverride ?? (live.capture ? null : outsideTitle) ?? this.announcer.title;
  }

  get nowPlaying(): NowPlaying | null {
    if (!this.current) return null;
    const { entry, relayedTitle } = this.current;
    const { join } = this;
    const title = entry.customTitle ?? relayedTitle ?? displayTitle(entry);
    const artist = entry.customTitle ? null : relayedTitle ? displayTitle(entry) : entry.artist;
    const kind = endingKindOf(join);
    return {
      entryId: entry.id,
      title,
      artist,
      relayedTitle,
      durationSeconds: join.kind === 'crossfade' ? this.current.durationSeconds : join.cueOut,
      ending: kind && join.kind !== 'crossfade' ? { kind, segue: join.segue } : null,
      introEnd: introEndOf(entry),
    };
  }

  get positionSeconds(): number {
    return this.current?.positionSeconds ?? 0;
  }

  get readAheadSeconds(): number {
    const { deck } = this.current ?? {};
    const following = !deck || deck.complete ? (this.lineup.prepared[0]?.deck.bufferedFrames ?? 0) : 0;
    return toSeconds((deck?.bufferedFrames ?? 0) + following);
  }

  /** The next block would have music in it, at its right level and under its right title. */
  get ready(): boolean {
    this.prepare();
    const track = this.current ?? this.peek();
    this.tend();
    return Boolean(track?.deck.ready && this.isKnown(track));
  }

  /** Waiting would change nothing in the next block, however long: the test of a show that is not in real time. */
  get caughtUp(): boolean {
    this.prepare();
    this.tend();
    const { loudness, sound } = this.programme;
    return this.tracks.every((track) => {
      const { deck, entry } = track;
      const isLevelled = !sound.normalize || loudness.loudnessOf(entry.location) !== undefined;
      return (deck.complete || !deck.hasRoom) && isLevelled && (deck.finished || this.isKnown(track));
    });
  }

  /** Nothing is playing and nothing is left to play. */
  get exhausted(): boolean {
    return !this.current && !this.peek() && this.holding !== 'pause' && !this.standsBy && !this.handsOver;
  }

  /** No join is near, so a long block cannot put a title in the wrong place. */
  get atEase(): boolean {
    return toSeconds(this.current?.deck.bufferedFrames ?? 0) > overlapSecondsOf(this.join) + 1.5;
  }

  get hasNext(): boolean {
    return this.lineup.entries.length > 0;
  }

  get isLastOfRound(): boolean {
    return this.lineup.isLastOfRound;
  }

  /** An entry has ended that was marked to pause or stop the show, and nothing has been played since. */
  get hold(): Hold | null {
    return this.holding;
  }

  /** A decoder or a station has yet to give some of the next so many frames. */
  lacks(frames: number): boolean {
    this.prepare();
    let missing = frames;
    for (const { deck } of this.tracks) {
      if (deck.ready) missing -= deck.bufferedFrames;
      if (!deck.complete) return missing > 0;
    }
    return false;
  }

  render(frames: number): Block {
    this.prepare();
    this.tend();
    const block = this.mixer.render(frames);
    if (!this.mixer.paused && !this.mixer.isCovering && !this.isUnderLive) this.current?.wasDue(frames);
    this.announce();
    return block;
  }

  play(entry: Entry, fromSeconds?: number, fadeFrames = 0): void {
    // What was paused must not come back for a fade.
    const fade = this.paused ? 0 : fadeFrames;
    this.mixer.setPaused(false);
    this.cutTo(this.open(entry, fromSeconds, null), { entry, inNextRound: false }, fade);
  }

  setPaused(paused: boolean): void {
    if (this.isResting) return;
    if (!paused) this.holding = null;
    if (!paused && this.exhausted) this.programme.order.startRound();
    this.mixer.setPaused(paused);
  }

  next(fadeFrames = 0): void {
    if (this.standsBy) return this.standBy(fadeFrames);
    this.prepare();
    const { turn, track } = this.lineup.take();
    this.cutTo(track ?? (turn ? this.open(turn.entry, undefined, null) : null), turn, fadeFrames);
  }

  previous(): void {
    if (this.isResting) return;
    const isEarly = this.positionSeconds - (this.current?.openingSeconds ?? 0) < RESTART_AFTER_SECONDS;
    const entry = isEarly ? this.programme.order.stepBack(this.current?.entry.id ?? null) : undefined;
    if (entry) this.cutTo(this.open(entry, undefined, null), { entry, inNextRound: false });
    else if (this.current) this.seek(cueInOf(this.current.entry, this.programme.sound));
  }

  seek(seconds: number): void {
    const before = this.current;
    if (!before) return;
    before.stop();
    this.current = this.open(before.entry, seconds, before);
    this.current.approach();
    this.mixer.cut(this.current.deck);
  }

  /** Fades out, and starts nothing else while `standsBy` holds. */
  standBy(fadeFrames: number): void {
    const fade = this.paused ? 0 : fadeFrames;
    this.standsBy = true;
    if (this.mixer.paused) this.mixer.setPaused(false);
    this.cutTo(null, undefined, fade);
    this.announcer.title = UNTITLED_LIVE;
  }

  /** Fades out and ends every decoder. Only silence is rendered afterwards. A track that is cut off keeps its turn. */
  stop(fadeFrames = 0): void {
    this.lineup.close();
    if (this.current && !this.handsOver) this.programme.order.rewindTo(this.current.entry.id);
    this.cutTo(null, undefined, fadeFrames);
  }

  private get isResting(): boolean {
    return this.standsBy && !this.current;
  }

  /** Nothing may follow what is playing. */
  private get isHeld(): boolean {
    return this.standsBy || this.handsOver || (this.current !== null && holdAfter(this.current.entry) !== null);
  }

  private get tracks(): readonly Track<S>[] {
    return this.current ? [this.current, ...this.lineup.prepared] : this.lineup.prepared;
  }

  private isKnown({ entry, sink, isRemote }: Track<S>): boolean {
    const { sound, shapes } = this.programme;
    return sink.settled && (entry.inspected || isRemote) && (sound.segue === 'crossfade' || shapes.isSettled(entry));
  }

  /** From its cue point, unless `from` is given. */
  private open(entry: Entry, from: number | undefined, after: Track<S> | null): Track<S> {
    const { inspector, playlists, loudness, shapes, origins, deadAir, sound } = this.programme;
    const cued = { ...entry, cueIn: cueInOf(entry, sound) };
    const fromSeconds = from ?? cued.cueIn;
    void inspector.inspectNow(entry);
    shapes.checkAgain(entry);
    const client: TrackClient = {
      failed: (problem) => this.client.trackFailed(entry, problem),
      restarted: () =>
        this.client.warn(`The decoder of ${displayTitle(entry)} quit or hung, and was restarted in place.`),
      learned: (tags) => playlists.update([{ id: entry.id, ...tags, inspected: true }]),
      leads: (followers) => origins.follow(entry, followers),
      replaced: () => {
        loudness.forget(entry.location);
        shapes.forget(track.entry);
        if (track !== this.current) return;
        track.stop();
        this.current = this.open({ ...track.entry, shape: null }, from, null);
        this.current.approach();
        this.mixer.cut(this.current.deck, 0);
      },
      mayBeLeft: () => deadAir.standsBy || this.lineup.entries.some(({ location }) => location !== entry.location),
      awaited: () => this.client.warn(`${displayTitle(track.entry)} has broken off. Skywave keeps calling it.`),
      heard: isUrl(entry.location) ? this.relays.heardFrom(entry.location) : undefined,
    };
    const sink = this.path.sink(cued, fromSeconds, after?.entry.location === entry.location ? after.sink : undefined);
    const track: Track<S> = new Track(cued, fromSeconds, client, this.time, sink);
    track.entry = entry;
    return track;
  }

  private prepare(): void {
    this.lineup.refresh(this.current, this.mixer.incomingDeck);
  }

  /** Brings the open tracks in line with the sound settings. */
  private tend(): void {
    const { loudness, shapes, sound } = this.programme;
    const { tracks } = this;
    const soon = [...tracks.map(({ entry }) => entry), ...this.lineup.entries];
    loudness.want(sound.normalize ? soon.map(({ location }) => location) : []);
    shapes.want(sound.segue === 'crossfade' ? [] : soon);
    for (const track of tracks) track.sink.tend();
    this.planJoins();
  }

  /** One that has begun stays as it is. */
  private planJoins(): void {
    const { current, lineup, programme } = this;
    const { entries } = lineup;
    if (!current) this.join = GAPLESS;
    else if (!this.mixer.incomingDeck)
      this.join = planJoin(current, this.isHeld ? undefined : entries[0], programme.sound);
    for (const [index, track] of lineup.prepared.entries()) planJoin(track, entries[index + 1], programme.sound);
  }

  private peek(): Track<S> | undefined {
    this.prepare();
    return this.holding || this.isHeld ? undefined : this.lineup.prepared[0];
  }

  private advance(): void {
    this.announce();
    this.holding = this.current && holdAfter(this.current.entry);
    if (this.current && this.holding) {
      this.programme.playlists.update([{ id: this.current.entry.id, stopAfter: false, pauseAfter: false }]);
      return this.setCurrent(null, undefined);
    }
    if (this.isHeld) return this.setCurrent(null, undefined);
    const { turn, track = null } = this.lineup.take();
    this.setCurrent(track, turn);
  }

  private cutTo(track: Track<S> | null, turn: Turn | undefined, fadeFrames = 0): void {
    this.holding = null;
    this.mixer.cut(track?.deck ?? null, track?.isRemote ? REMOTE_COVER_FRAMES : undefined, fadeFrames);
    this.setCurrent(track, turn);
  }

  private setCurrent(track: Track<S> | null, turn: Turn | undefined): void {
    this.current?.stop();
    this.current = track;
    track?.approach();
    this.announcer.expectTrack();
    if (turn) this.programme.order.begin(turn);
    this.prepare();
    this.planJoins();
  }

  private announce(): void {
    this.announcer.follow(this.current, this.programme.console.titleTemplate);
  }
}
