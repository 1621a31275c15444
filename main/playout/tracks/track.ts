import { isDeepStrictEqual } from 'node:util';
import type { Entry, NewEntry, Tags } from '../../../shared/entry';
import { isUrl } from '../../../shared/location';
import { RELAY_LABEL } from '../../../shared/schedule';
import { toFrames, toSeconds } from '../../audio/format';
import { orAfter, sleep, type Timebase } from '../../audio/timebase';
import { type Stamp, stampOf } from '../../sources/file-problem';
import { DISK_PATIENCE_MS } from '../../sources/open-audio';
import type { OpenedAudio } from '../../sources/opened';
import type { Heard } from '../../sources/repeats';
import { decodeInto, type Outcome } from './decode-into';
import type { Sink } from './sink';
import { type SupplyClient, SupplyWatch } from './supply-watch';

const MAX_FRUITLESS_RESTARTS = 1;
const RECONNECT_MS = 500;
/** After so many tries in vain, a station is called less often. */
const EAGER_RECONNECTS = 60;
const PATIENT_RECONNECT_MS = 2000;
const FILE_WATCH_MS = 500;

export interface TrackClient {
  failed(problem: string): void;
  restarted(): void;
  /** A URL's tags, which are known only once it is opened. */
  learned(tags: Tags): void;
  /** It is the first track of a playlist on the web. */
  leads(followers: NewEntry[]): void;
  /** Its file has changed since its opening was decoded. */
  replaced(): void;
  /** A station has broken off. Returns whether there is something to play in its place. */
  mayBeLeft(): boolean;
  /** It is being called again for as long as it takes. */
  awaited(): void;
  heard: Heard | undefined;
}

/** One playing of an entry: a deck, kept filled by as many decoders and connections as it takes. */
export class Track<S extends Sink> {
  readonly deck: S['deck'];
  readonly isRemote: boolean;
  private readonly lifetime = new AbortController();
  private readonly titles: { fromFrame: number; title: string }[] = [];
  /** As they were when it was opened: an edit does not disturb it. */
  readonly cueIn: number;
  readonly cueOut: number | null;
  /** Its file is no longer the one that it began to decode. */
  isReplaced = false;
  private asks = 0;
  private readonly stamp: Promise<Stamp | null> | null;
  private isNear = false;
  private isDropped = false;
  private wake = (): void => {};
  private source: OpenedAudio | null = null;
  private isLive = false;
  private readonly supply: SupplyWatch | null;

  constructor(
    /** Replaced as its tags arrive. */
    public entry: Entry,
    private readonly fromSeconds: number,
    private readonly client: TrackClient,
    private readonly time: Timebase,
    readonly sink: S,
  ) {
    this.deck = sink.deck;
    this.cueIn = entry.cueIn;
    this.cueOut = entry.cueOut;
    this.isRemote = isUrl(entry.location);
    this.stamp = this.isRemote ? null : stampOf(entry.location);
    this.supply = this.isRemote ? this.watchSupply() : null;
    void this.fill().then((problem) => this.finish(problem));
  }

  /** It is waiting for the disk to say whether its file has been replaced. */
  get isAsking(): boolean {
    return this.asks > 0;
  }

  get positionSeconds(): number {
    return this.fromSeconds + toSeconds(this.sink.skippedFrames + this.deck.playedFrames);
  }

  /** The frame of its deck that holds a moment of the entry. */
  frameOf(seconds: number): number {
    return toFrames(seconds) - toFrames(this.fromSeconds) - this.sink.skippedFrames;
  }

  /** Where its sound begins: at the cue point, or after the silence that was trimmed. */
  get openingSeconds(): number {
    return this.cueIn + toSeconds(this.sink.skippedFrames);
  }

  /** Exact once the track is decoded to its end; until then, what its tags say. */
  get durationSeconds(): number | null {
    return this.deck.complete && this.deck.writtenFrames > 0
      ? this.fromSeconds + toSeconds(this.sink.skippedFrames + this.deck.writtenFrames)
      : (this.cueOut ?? this.entry.durationSeconds);
  }

  /** What a relayed station says of the audio that is playing now. */
  get relayedTitle(): string | null {
    while ((this.titles[1]?.fromFrame ?? Number.POSITIVE_INFINITY) <= this.deck.playedFrames) this.titles.shift();
    return this.titles[0]?.title || null;
  }

  /** Its turn is close. Its decoder stays from now on, and keeps hold of one version of the file. */
  approach(): void {
    if (this.isNear) return;
    this.isNear = true;
    this.wake();
    void this.watchFile();
  }

  /** Listeners have been sent a block that was its to fill. */
  wasDue(frames: number): void {
    this.supply?.wasDue(frames);
  }

  /** Ends the decoder. What is in the deck stays, for the mixer's fade-out. */
  stop(): void {
    this.isDropped = true;
    this.endWork();
  }

  private endWork(): void {
    this.lifetime.abort();
    this.supply?.stop();
    this.wake();
  }

  private async watchFile(): Promise<void> {
    const stamp = await this.stamp;
    while (stamp && !this.isDropped) {
      if (await this.givesWayToNewFile(stamp)) return;
      await sleep(this.time, FILE_WATCH_MS);
      if (this.deck.playedFrames > 0) return;
    }
  }

  private async givesWayToNewFile(stamp: Stamp): Promise<boolean> {
    this.asks++;
    const isNew = !isDeepStrictEqual(await stampOf(this.entry.location), stamp);
    this.asks--;
    if (!isNew || this.isReplaced) return this.isReplaced;
    this.isReplaced = true;
    if (!this.isDropped) this.client.replaced();
    return true;
  }

  /** A file that was sound, and fails before any of it is heard, may be in the middle of being written again. */
  private async isBeingRewritten(): Promise<boolean> {
    const { writtenFrames, playedFrames } = this.deck;
    const stamp = writtenFrames > 0 && playedFrames === 0 && (await this.stamp);
    return Boolean(stamp && (await orAfter(this.time, DISK_PATIENCE_MS, this.givesWayToNewFile(stamp), false)));
  }

  private async isAnotherFile(): Promise<boolean> {
    const stamps = Promise.all([this.stamp, stampOf(this.entry.location)]);
    const [then, now] = await orAfter(this.time, DISK_PATIENCE_MS, stamps, [null, null]);
    return Boolean(then && now && then.inode !== now.inode && then.changedAt !== now.changedAt);
  }

  private finish(problem: string | null): void {
    const isWanted = !this.lifetime.signal.aborted;
    this.endWork();
    this.sink.end();
    if (problem && isWanted) this.client.failed(problem);
  }

  private async fill(): Promise<string | null> {
    for (let fruitless = 0, wasParked = false; !this.lifetime.signal.aborted; ) {
      const receivedBefore = this.sink.receivedFrames;
      const { problem, isWorthRetrying, isLive, isParked } = await this.decode(wasParked);
      this.source = null;
      wasParked = isParked ?? false;
      if (isParked) {
        await this.turn();
        continue;
      }
      this.isLive ||= isLive;
      if (!problem && !this.isLive) return null;
      fruitless = this.sink.receivedFrames > receivedBefore ? 0 : fruitless + 1;
      const canReconnect = this.isRemote && this.deck.writtenFrames > 0 && (this.isLive || isWorthRetrying);
      const restMs =
        fruitless > EAGER_RECONNECTS ? PATIENT_RECONNECT_MS : fruitless > 0 ? RECONNECT_MS : RECONNECT_MS / 5;
      if (canReconnect) await sleep(this.time, restMs);
      else if (this.isRemote || !isWorthRetrying || fruitless > MAX_FRUITLESS_RESTARTS)
        return (await this.isBeingRewritten()) ? null : problem;
      else if (this.lifetime.signal.aborted || (await this.isAnotherFile())) return null;
      else this.client.restarted();
    }
    return null;
  }

  private turn(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
      if (this.isNear || this.lifetime.signal.aborted) resolve();
    });
  }

  /** A file that waits for its turn keeps its opening and no process. Its next decoder goes over that opening again. */
  private decode(wasParked: boolean): Promise<Outcome> {
    return decodeInto(this.sink, {
      entry: { ...this.entry, cueIn: this.cueIn, cueOut: this.cueOut },
      fromFrame: this.isLive ? 0 : toFrames(this.fromSeconds) + this.sink.receivedFrames,
      leadInFrom: wasParked ? toFrames(this.fromSeconds) : undefined,
      parks: () => !this.isNear && this.sink.canPark && !this.isRemote && this.deck.playedFrames === 0,
      signal: this.lifetime.signal,
      time: this.time,
      heard: this.client.heard,
      isKnownLive: this.isLive,
      onOpened: (audio) => {
        this.source = audio;
        if (audio.followers) this.client.leads(audio.followers);
      },
      onTags: this.client.learned,
      onTitle: (title) => this.titles.push({ fromFrame: this.deck.writtenFrames, title }),
    });
  }

  private watchSupply(): SupplyWatch {
    const isLive = (): boolean => this.isLive || (this.source?.isLive() ?? false);
    const client: SupplyClient = {
      source: () => this.source,
      isLive,
      isScheduledStation: () => this.entry.pickedFor === RELAY_LABEL || (this.entry.pickedFor !== null && isLive()),
      mayBeLeft: this.client.mayBeLeft,
      awaited: this.client.awaited,
      dropped: (frames) => {
        for (const title of this.titles) title.fromFrame -= frames;
      },
      giveUp: (problem) => this.finish(problem),
    };
    return new SupplyWatch(this.sink, client, this.time);
  }
}
