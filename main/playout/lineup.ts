import type { Entry } from '../../shared/entry';
import { isUrl } from '../../shared/location';
import { cueInOf } from '../../shared/points';
import type { Turn } from '../../shared/running-order';
import { toFrames } from '../audio/format';
import type { Programme } from './programme';
import type { Sink } from './tracks/sink';
import type { Track } from './tracks/track';

export const LOOK_AHEAD_TRACKS = 4;
/** Tracks are prepared until they add up to this, so that a run of short jingles joins as tightly as songs do. */
const PREPARED_SECONDS = 6;
/** Time enough to find out that a URL or a disk is dead before its turn comes. */
const LEAD_SECONDS = 25;
/** A decoder that keeps up never lets its deck run this low. */
const FALTERING_FRAMES = toFrames(6);

/** The tracks that come next, decoded ahead in the list's current order. */
export class Lineup<S extends Sink> {
  private turns: Turn[] = [];
  private tracks: Track<S>[] = [];
  private isStale = true;
  private isClosed = false;

  constructor(
    private readonly programme: Programme,
    private readonly open: (entry: Entry, after: Track<S> | null) => Track<S>,
  ) {
    programme.playlists.on('edit', this.markStale);
    programme.order.on('change', this.markStale);
  }

  get prepared(): readonly Track<S>[] {
    return this.tracks;
  }

  /** What comes next, for whoever must look at it in good time. */
  get entries(): Entry[] {
    return this.turns.map(({ entry }) => entry);
  }

  get isLastOfRound(): boolean {
    return this.turns[0]?.inNextRound ?? true;
  }

  /** Hands over the next turn. `track` is missing if it has not been opened yet. */
  take(): { turn?: Turn; track?: Track<S> } {
    return { turn: this.turns[0], track: this.tracks.shift() };
  }

  /** Runs right up to the join, so a change to what comes next holds until the last moment. */
  refresh(current: Track<S> | null, fadingIn: S['deck'] | null): void {
    const { playlists, order, sound } = this.programme;
    if (this.isClosed) return;
    if (this.isStale) {
      this.isStale = false;
      this.turns = order.peek(LOOK_AHEAD_TRACKS);
      if (current) current.entry = playlists.find(current.entry.id)?.entry ?? current.entry;
    }
    const spare = this.tracks;
    this.tracks = [];
    let frames = 0;
    for (const { entry } of this.turns) {
      const index = spare.findIndex((track) => this.fits(track, entry, this.tracks.length === 0 ? fadingIn : null));
      // A URL waits until the end is in sight: a server would not hold the line open for a whole track.
      if (index < 0 && (isUrl(entry.location) || this.isSureToLast(current)) && !this.endIsInSight(current)) break;
      const track =
        index < 0 ? this.open(entry, this.tracks.at(-1) ?? current) : (spare.splice(index, 1)[0] as Track<S>);
      track.entry = entry;
      const isNear = this.programme.playsStraightThrough
        ? this.endIsInSight(current)
        : !current || current.deck.complete;
      if (isNear) track.approach();
      this.tracks.push(track);
      frames += track.deck.bufferedFrames;
      // A URL that has given nothing yet may never; the track behind it stands ready.
      const isInDoubt = track.isRemote && track.deck.writtenFrames === 0;
      if (!isInDoubt && (!track.deck.complete || frames >= toFrames(PREPARED_SECONDS + sound.crossfadeSeconds))) break;
    }
    for (const track of spare) track.stop();
  }

  close(): void {
    this.isClosed = true;
    this.programme.playlists.off('edit', this.markStale);
    this.programme.order.off('change', this.markStale);
    for (const track of this.tracks.splice(0)) track.stop();
    this.turns = [];
  }

  private readonly markStale = (): void => {
    this.isStale = true;
  };

  /** One whose crossfade was broken off has lost its opening, and must be opened again. */
  private fits(track: Track<S>, entry: Entry, fadingIn: S['deck'] | null): boolean {
    if (track.entry.id !== entry.id || track.entry.location !== entry.location) return false;
    if (track.deck.playedFrames > 0) return track.deck === fadingIn;
    const isCutAlike = track.cueIn === cueInOf(entry, this.programme.sound) && track.cueOut === entry.cueOut;
    return isCutAlike && !track.sink.outdated && !track.isReplaced;
  }

  /** Then the next file is opened late, which takes one decoder in place of two. */
  private isSureToLast(current: Track<S> | null): boolean {
    if (!this.programme.playsStraightThrough || !current || current.isRemote) return false;
    const { bufferedFrames, playedFrames } = current.deck;
    return bufferedFrames >= FALTERING_FRAMES || playedFrames < toFrames(1);
  }

  private endIsInSight(current: Track<S> | null): boolean {
    if (!current || current.deck.complete) return true;
    const left = (current.durationSeconds ?? Number.POSITIVE_INFINITY) - current.positionSeconds;
    return left < LEAD_SECONDS + this.programme.sound.crossfadeSeconds;
  }
}
