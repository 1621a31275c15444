import { toFrames } from '../../audio/format';
import type { Cancel, Timebase } from '../../audio/timebase';
import type { OpenedAudio } from '../../sources/opened';
import type { Sink } from './sink';

const STEP_MS = 250;
/** How long listeners may hear nothing from a URL that was playing before the list moves on. */
const STARVATION_MS = 3000;
/** The schedule covers for its stations and brings them back, so those are not waited for. */
const SCHEDULED_GAP_FRAMES = toFrames(0.3);
/** A scheduled station is called well before its slot. With all of that kept, the slot would air so much late. */
const SCHEDULED_CUSHION_FRAMES = toFrames(5);
/** A cushion against the network's jitter. */
const PRIME_FRAMES = toFrames(1.5);

export interface SupplyClient {
  /** `null` between connections. */
  source(): OpenedAudio | null;
  isLive(): boolean;
  isScheduledStation(): boolean;
  /** There is something to play in its place. */
  mayBeLeft(): boolean;
  /** It is being called again for as long as it takes. */
  awaited(): void;
  /** So many frames were taken off the front of the deck. */
  dropped(frames: number): void;
  giveUp(problem: string): void;
}

/** Judges whether a URL's audio is coming in time, and gives it up if not. */
export class SupplyWatch {
  private cancel: Cancel | null = null;
  private isAwaited = false;
  private missedFrames = 0;
  private playedBefore = 0;

  constructor(
    private readonly sink: Sink,
    private readonly client: SupplyClient,
    private readonly time: Timebase,
  ) {
    sink.deck.primeFrames = PRIME_FRAMES;
    this.watch(0, 0);
  }

  /** After each block that it should have filled. Frames count what listeners miss, even while the clock catches up. */
  wasDue(frames: number): void {
    const { client } = this;
    const { ready, playedFrames, writtenFrames } = this.sink.deck;
    const isMissed = !ready && !(writtenFrames > 0 && client.source()?.mayFallQuiet);
    this.missedFrames = isMissed ? this.missedFrames + Math.max(0, frames - (playedFrames - this.playedBefore)) : 0;
    this.playedBefore = playedFrames;
    if (this.cancel && this.missedFrames >= SCHEDULED_GAP_FRAMES && client.isScheduledStation() && client.mayBeLeft())
      client.giveUp(playedFrames > 0 ? 'The stream broke off.' : 'The station gave no sound in time.');
  }

  stop(): void {
    this.cancel?.();
    this.cancel = null;
  }

  private watch(starvedMs: number, writtenBefore: number): void {
    const { client, sink } = this;
    if (starvedMs >= STARVATION_MS) {
      if (!client.isLive() || client.mayBeLeft()) return client.giveUp('The stream broke off and did not come back.');
      if (!this.isAwaited) client.awaited();
    }
    this.isAwaited = starvedMs >= STARVATION_MS;
    this.cancel = this.time.after(STEP_MS, () => {
      this.keepFresh();
      const { ready, writtenFrames } = sink.deck;
      const isStarving = writtenFrames > 0 && !ready && writtenFrames === writtenBefore;
      const isQuiet = isStarving && client.source()?.mayFallQuiet && starvedMs === 0;
      if (isQuiet) sink.forgive(toFrames(STEP_MS / 1000));
      this.watch(ready ? 0 : starvedMs + (isStarving && !isQuiet ? STEP_MS : 0), writtenFrames);
    });
  }

  private keepFresh(): void {
    const { client } = this;
    const { deck } = this.sink;
    if (deck.playedFrames === 0 && client.source()?.flowsEvenly && client.isLive() && client.isScheduledStation())
      client.dropped(deck.keepNewest(SCHEDULED_CUSHION_FRAMES));
  }
}
