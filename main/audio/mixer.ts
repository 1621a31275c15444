import { overlapOf } from '../../shared/sound';
import type { Deck } from './deck';
import { RAMP_FRAMES } from './fade';
import { CHANNELS, toFrames } from './format';
import type { DeckSupply, Handover, Joiner } from './joiner';
import { Varispeed } from './varispeed';
import { Voice } from './voice';

const COVER_FRAMES = toFrames(0.2);
/** How fast a track comes back up when the one it was fading into is taken away. */
const RECOVERY_FRAMES = toFrames(0.3);
/** Two tempos that are closer than this stay within a millisecond over a mix. */
const MIN_STRETCH = 0.00005;

/** Joins decks of PCM sample by sample, with crossfades, segues, beat mixes and ramps. */
export class Mixer implements Joiner<Deck, Float32Array> {
  private current: Voice | null = null;
  /** The first half of a crossfade, which ends when the current deck has `handoverAt` frames left. */
  private incoming: { voice: Voice; handoverAt: number } | null = null;
  /** The second half. */
  private outgoing: Voice[] = [];
  private cover: { voice: Voice; framesLeft: number; fadeFrames: number } | null = null;
  private fadingOut: Voice[] = [];
  private isPaused = false;

  constructor(private readonly supply: DeckSupply<Deck>) {}

  get paused(): boolean {
    return this.isPaused;
  }

  get isCovering(): boolean {
    return this.cover?.voice.deck.ready ?? false;
  }

  get incomingDeck(): Deck | null {
    return this.incoming?.voice.deck ?? null;
  }

  /** How long the current deck has been heard for. */
  get currentFrames(): number {
    return this.current?.mixedFrames ?? 0;
  }

  /** The most that is left of any deck that is sounding; Infinity while one is still being written. */
  get framesLeft(): number {
    const decks = [this.current, this.incoming?.voice, ...this.outgoing].flatMap((voice) => voice?.deck ?? []);
    return Math.max(0, ...decks.map((deck) => (deck.complete ? deck.bufferedFrames : Number.POSITIVE_INFINITY)));
  }

  cut(deck: Deck | null, coverFrames = COVER_FRAMES, fadeFrames = RAMP_FRAMES): void {
    if (this.current && this.current.deck.playedFrames > 0) {
      this.releaseCover();
      this.cover = { voice: this.current, framesLeft: deck ? coverFrames : 0, fadeFrames };
    } else if (this.cover) {
      this.cover = { ...this.cover, framesLeft: deck ? Math.min(coverFrames, this.cover.framesLeft) : 0, fadeFrames };
    }
    this.fadingOut.push(...this.outgoing.splice(0));
    for (const voice of this.fadingOut) voice.fadeOut(fadeFrames);
    const rising = this.incoming?.voice;
    this.incoming = null;
    if (rising && rising.deck !== deck) this.release(rising);
    this.current = rising?.deck === deck ? rising : deck && new Voice(deck, 0);
    this.current?.blend.moveTo(1, RAMP_FRAMES);
    if (this.current) this.current.hasBass = true;
    if (!this.isPaused) this.current?.fade.moveTo(1, RAMP_FRAMES);
  }

  setPaused(paused: boolean): void {
    this.isPaused = paused;
    this.releaseCover();
    if (paused) for (const voice of this.fadingOut) voice.fadeOut(RAMP_FRAMES);
    for (const voice of [this.current, this.incoming?.voice, ...this.outgoing]) {
      voice?.fade.moveTo(paused ? 0 : 1, RAMP_FRAMES);
    }
  }

  render(frames: number): Float32Array {
    const block = new Float32Array(frames * CHANNELS);
    if (this.cover && (this.cover.framesLeft <= 0 || this.current?.deck.ready)) this.releaseCover();
    if (this.cover) {
      this.cover.voice.mixInto(block, 0, frames);
      this.cover.framesLeft -= frames;
    }
    if (this.incoming && this.incomingDeck !== this.supply.peek()) this.abandonCrossfade(this.incoming.voice);
    const others = [...this.fadingOut, ...this.outgoing];
    for (const voice of others) voice.mixInto(block, 0, frames);
    this.fadingOut = this.fadingOut.filter((voice) => !voice.fadedOut && voice.deck.ready);
    this.outgoing = this.outgoing.filter((voice) => voice.deck.ready);
    this.mixCurrent(block, frames, others.length === 0 && !this.cover);
    return block;
  }

  private release(voice: Voice, frames = RAMP_FRAMES): void {
    voice.fadeOut(frames);
    this.fadingOut.push(voice);
  }

  private releaseCover(): void {
    if (this.cover) this.release(this.cover.voice, this.cover.fadeFrames);
    this.cover = null;
  }

  private abandonCrossfade(rising: Voice): void {
    this.release(rising);
    this.incoming = null;
    const { blend, deck } = this.current as Voice;
    // With too little left to come back up, it finishes its fade.
    if (deck.bufferedFrames > 2 * RECOVERY_FRAMES) blend.moveTo(1, RECOVERY_FRAMES);
  }

  private mixCurrent(block: Float32Array, frames: number, isEmpty: boolean): void {
    for (let filled = 0; filled < frames; ) {
      const span = Math.min(frames - filled, this.isPaused ? frames : this.beginOverlapIfDue());
      this.incoming?.voice.mixInto(block, filled, span);
      const mixed =
        this.current?.mixInto(block, filled, span, isEmpty && !this.incoming && this.outgoing.length === 0) ?? 0;
      filled += mixed;
      if (this.isPaused) return;
      if (this.current && this.incoming && this.current.deck.bufferedFrames <= this.incoming.handoverAt) {
        // In a beat mix, the bass changes hands here.
        [this.current.hasBass, this.incoming.voice.hasBass] = [this.incoming.voice.hasBass, true];
        this.current.mixInto(block, filled, frames - filled);
        this.outgoing.push(this.current);
        this.current = this.incoming.voice;
        this.incoming = null;
        this.supply.advance();
      } else if (!this.current || this.current.deck.finished) {
        const next = this.supply.peek();
        if (!next && !this.current) return;
        this.current = next && new Voice(next, 1);
        this.supply.advance();
      } else if (mixed < span) {
        return;
      }
    }
  }

  /** Returns how many frames may be mixed before an overlap begins, or before the new deck takes over in it. */
  private beginOverlapIfDue(): number {
    const { current } = this;
    if (!current?.deck.complete) return Number.POSITIVE_INFINITY;
    if (!this.incoming) {
      const next = this.supply.peek();
      if (!next?.ready) return Number.POSITIVE_INFINITY;
      const handover = this.supply.handover();
      const wait = this.framesUntil(handover, current, next);
      if (wait > 0) return wait;
      this.incoming = this.bringIn(handover, current, next);
    }
    return Math.max(0, current.deck.bufferedFrames - this.incoming.handoverAt);
  }

  private framesUntil(handover: Handover, { deck, varispeed }: Voice, next: Deck): number {
    const left = deck.bufferedFrames;
    if (handover.kind === 'crossfade') {
      const overlap = Math.floor(
        overlapOf(handover.frames, deck.writtenFrames, next.complete ? next.writtenFrames : null),
      );
      return Math.min(overlap, left) < RAMP_FRAMES ? Number.POSITIVE_INFINITY : left - overlap;
    }
    const wait = handover.atFrame - deck.playedFrames;
    const isMissed = handover.kind === 'beat' && (wait < 0 || (wait === 0 && varispeed !== null));
    return isMissed || wait >= left ? Number.POSITIVE_INFINITY : wait;
  }

  private bringIn(handover: Handover, current: Voice, next: Deck): { voice: Voice; handoverAt: number } {
    const left = current.deck.bufferedFrames;
    const voice = new Voice(next, 1, handover.kind === 'crossfade' ? 0 : 1);
    if (handover.kind === 'segue') return { voice, handoverAt: left };
    if (handover.kind === 'crossfade') {
      voice.blend.moveTo(1, left);
      current.blend.moveTo(0, left);
      return { voice, handoverAt: Math.floor(left / 2) };
    }
    const { rate, holdFrames, easeFrames, atFrame, swapFrame } = handover;
    voice.hasBass = false;
    if (Math.abs(rate - 1) > MIN_STRETCH) voice.varispeed = new Varispeed(rate, holdFrames, easeFrames);
    // The swap is over by the beat, so that the new track's first kick is whole.
    return { voice, handoverAt: Math.max(0, left - (swapFrame - atFrame) + 2 * RAMP_FRAMES) };
  }
}
