import type { Deck } from './deck';
import { hasSound, isSound } from './effects/peaks';
import { RAMP_FRAMES } from './fade';
import { CHANNELS, framesIn, toFrames } from './format';
import { PcmQueue } from './pcm-queue';

/** Silence is held until it is known to be the track's edge. Past this, only its length is kept. */
const MAX_HELD_FRAMES = toFrames(60);
const SILENCE_PIECE_FRAMES = toFrames(0.5);

export interface Edges {
  trimsStart: boolean;
  trimsEnd: boolean;
  /** For audio that begins at a cue point, in the middle of a sound. */
  rampInFrames: number;
  /** How many frames will come before a cue point ends the audio. */
  rampsOutAfter: number | null;
}

/** The way into a deck: it trims silence off a track's ends and ramps at its cue points. */
export class Intake {
  receivedFrames = 0;
  /** Dropped from the start. */
  skippedFrames = 0;
  private readonly held = new PcmQueue();
  private countedFrames = 0;
  /** A long silence that is to be played after all, and what follows it. They go into the deck as it has room. */
  private readonly backlog: (Float32Array | number)[] = [];
  private forgivenFrames = 0;
  private hasEnded = false;

  constructor(
    readonly deck: Deck,
    private readonly edges: Edges,
    private readonly hear: (samples: Float32Array) => void = () => {},
  ) {}

  /** Returns false when the writer should wait for the deck's `onRoom`. It may change `samples`. */
  write(samples: Float32Array): boolean {
    this.ramp(samples);
    this.hear(samples);
    this.receivedFrames += framesIn(samples);
    if (this.forgivenFrames > 0) {
      this.forgivenFrames = hasSound(samples) ? 0 : this.forgivenFrames - framesIn(samples);
      if (this.forgivenFrames > 0) return this.deck.hasRoom;
    }
    const isLeading = this.edges.trimsStart && this.deck.writtenFrames === 0;
    if (!isLeading && !this.edges.trimsEnd) return this.deck.write(samples);

    const soundEnds = Math.ceil((samples.findLastIndex(isSound) + 1) / CHANNELS) * CHANNELS;
    const quietFrom = soundEnds > 0 && !this.edges.trimsEnd ? samples.length : soundEnds;
    if (quietFrom > 0) {
      const quietFrames = isLeading ? Math.floor(samples.findIndex(isSound) / CHANNELS) : 0;
      if (isLeading) {
        this.skippedFrames = this.held.frames + this.countedFrames + quietFrames;
        this.held.take(this.held.frames);
        this.countedFrames = 0;
      }
      this.release(samples.subarray(quietFrames * CHANNELS, quietFrom));
    }
    if (this.held.frames < MAX_HELD_FRAMES) this.held.push(samples.subarray(quietFrom));
    else this.countedFrames += framesIn(samples.subarray(quietFrom));
    return this.deck.hasRoom;
  }

  /** A track of nothing but silence is a spacer, and is played whole. */
  end(): void {
    this.hasEnded = true;
    if (this.deck.writtenFrames === 0) this.release();
    this.topUp();
  }

  /** The deck was dry for so long while its source sent nothing. If that turns out to be silence, it has been played. */
  forgive(frames: number): void {
    this.forgivenFrames = Math.max(0, this.forgivenFrames) + frames;
  }

  /** To be called as the deck is read. */
  topUp(): void {
    const { backlog, deck } = this;
    for (let next = backlog[0]; next !== undefined; next = backlog[0]) {
      if (typeof next === 'number' && !deck.hasRoom) return;
      deck.write(typeof next === 'number' ? new Float32Array(Math.min(next, SILENCE_PIECE_FRAMES) * CHANNELS) : next);
      if (typeof next === 'number' && next > SILENCE_PIECE_FRAMES) backlog[0] = next - SILENCE_PIECE_FRAMES;
      else backlog.shift();
    }
    if (this.hasEnded) deck.end();
  }

  private release(...following: Float32Array[]): void {
    this.backlog.push(
      ...this.held.take(this.held.frames),
      ...(this.countedFrames > 0 ? [this.countedFrames] : []),
      ...following,
    );
    this.countedFrames = 0;
    this.topUp();
  }

  private ramp(samples: Float32Array): void {
    const first = this.receivedFrames;
    const { rampInFrames } = this.edges;
    const end = this.edges.rampsOutAfter ?? Number.POSITIVE_INFINITY;
    if (first >= rampInFrames && end - first - framesIn(samples) >= RAMP_FRAMES) return;
    for (let index = 0; index < samples.length; index++) {
      const frame = first + Math.floor(index / CHANNELS);
      (samples[index] as number) *= Math.max(
        0,
        Math.min(1, rampInFrames > 0 ? frame / rampInFrames : 1, (end - frame) / RAMP_FRAMES),
      );
    }
  }
}
