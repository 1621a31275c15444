import { Gain } from './effects/gain';
import { RAMP_FRAMES } from './fade';
import { CHANNELS, framesIn, toFrames } from './format';
import { PcmQueue } from './pcm-queue';

/** Decoding resumes here. It is more than the clock ever asks for at once, so catching up finds the audio ready. */
const LOW_WATER_FRAMES = toFrames(8);
/** Decoding pauses here, which lets ffmpeg work in bursts and bounds memory whatever the track's length. */
const HIGH_WATER_FRAMES = toFrames(10);

export interface PieceQueue<Piece> {
  readonly frames: number;
  push(piece: Piece): void;
  take(frames: number): Piece[];
}

/** A deck's state, whatever it holds. */
export type DeckGauge = Omit<BaseDeck<never>, 'read' | 'write'>;

/** The audio of one track, waiting for the clock. */
export class BaseDeck<Piece> {
  /** Called when a deck that was full has room again. */
  onRoom: () => void = () => {};
  /** How much must be buffered to start, or to start again after running dry. */
  primeFrames = toFrames(0.25);
  /** Kept on top of the water marks, so that the end is known before a crossfade has to begin. */
  reserveFrames = 0;
  /** Whatever is written past this is not played. */
  protected endFrame = Number.POSITIVE_INFINITY;
  protected written = 0;
  private isPrimed = false;
  private isFull = false;
  private isComplete = false;

  constructor(private readonly queue: PieceQueue<Piece>) {}

  get hasRoom(): boolean {
    return !this.isFull;
  }

  get bufferedFrames(): number {
    return this.writtenFrames - this.playedFrames;
  }

  get writtenFrames(): number {
    return Math.min(this.written, this.endFrame);
  }

  get playedFrames(): number {
    return this.written - this.queue.frames;
  }

  /** All of the track has been written. */
  get complete(): boolean {
    return this.isComplete || this.written > this.endFrame;
  }

  /** All of the track has been read. */
  get finished(): boolean {
    return this.complete && this.bufferedFrames === 0;
  }

  /** A read would give audio now. */
  get ready(): boolean {
    return this.bufferedFrames > 0 && (this.isPrimed || this.complete);
  }

  /** Returns false when the writer should wait for `onRoom`. */
  write(piece: Piece): boolean {
    const played = this.playedFrames;
    this.queue.push(piece);
    this.written = played + this.queue.frames;
    this.isPrimed ||= this.queue.frames >= this.primeFrames;
    this.isFull ||= this.queue.frames >= HIGH_WATER_FRAMES + this.reserveFrames;
    return !this.isFull;
  }

  end(): void {
    this.isComplete = true;
  }

  /** Before it is read: drops all but the newest `frames`, as if the rest had never come. Returns how many went. */
  keepNewest(frames: number): number {
    const before = this.written;
    while (this.queue.frames > frames) this.queue.take(this.queue.frames - frames);
    this.written = this.queue.frames;
    return before - this.written;
  }

  /** Takes up to `frames`, in pieces. */
  read(frames: number): Piece[] {
    if (!this.ready) return [];
    if (frames > this.queue.frames) this.isPrimed = false;
    const pieces = this.queue.take(Math.min(frames, this.endFrame - this.playedFrames));
    if (this.isFull && this.queue.frames <= LOW_WATER_FRAMES + this.reserveFrames) {
      this.isFull = false;
      this.onRoom();
    }
    return pieces;
  }
}

/** A deck of PCM. */
export class Deck extends BaseDeck<Float32Array> {
  private fadeFrames = 0;

  /** The gain is the track's levelling, which its voice applies. */
  constructor(
    readonly gain = new Gain(),
    queue: PieceQueue<Float32Array> = new PcmQueue(),
  ) {
    super(queue);
  }

  /** Ends the track early, with a fade up to there. That can be changed, or undone with Infinity, until the fade begins. */
  endAt(frame: number, fadeFrames: number): void {
    const { playedFrames } = this;
    if (playedFrames > this.endFrame - Math.max(this.fadeFrames, RAMP_FRAMES)) return;
    this.endFrame = Math.max(frame, playedFrames + RAMP_FRAMES);
    this.fadeFrames = Math.min(fadeFrames, this.endFrame - playedFrames);
  }

  override read(frames: number): Float32Array[] {
    let left = this.endFrame - this.playedFrames;
    const pieces = super.read(frames);
    // Where the file itself ends there, it may run on into the next, and is left as it is.
    const fadeFrames = Math.max(this.fadeFrames, this.written > this.endFrame ? RAMP_FRAMES : 0);
    for (const piece of left - frames < fadeFrames ? pieces : []) {
      for (let frame = Math.max(0, left - fadeFrames); frame < framesIn(piece); frame++) {
        const gain = Math.sin((Math.PI / 2) * ((left - frame) / fadeFrames));
        (piece[frame * CHANNELS] as number) *= gain;
        (piece[frame * CHANNELS + 1] as number) *= gain;
      }
      left -= framesIn(piece);
    }
    return pieces;
  }
}
