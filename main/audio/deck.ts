import { Gain } from './effects/gain';
import { toFrames } from './format';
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
  private written = 0;
  private isPrimed = false;
  private isFull = false;
  private isComplete = false;

  constructor(private readonly queue: PieceQueue<Piece>) {}

  get hasRoom(): boolean {
    return !this.isFull;
  }

  get bufferedFrames(): number {
    return this.queue.frames;
  }

  get writtenFrames(): number {
    return this.written;
  }

  get playedFrames(): number {
    return this.written - this.queue.frames;
  }

  /** All of the track has been written. */
  get complete(): boolean {
    return this.isComplete;
  }

  /** All of the track has been read. */
  get finished(): boolean {
    return this.isComplete && this.queue.frames === 0;
  }

  /** A read would give audio now. */
  get ready(): boolean {
    return this.queue.frames > 0 && (this.isPrimed || this.isComplete);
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

  /** Takes up to `frames`, in pieces. */
  read(frames: number): Piece[] {
    if (!this.ready) return [];
    if (frames > this.queue.frames) this.isPrimed = false;
    const pieces = this.queue.take(frames);
    if (this.isFull && this.queue.frames <= LOW_WATER_FRAMES + this.reserveFrames) {
      this.isFull = false;
      this.onRoom();
    }
    return pieces;
  }
}

/** A deck of PCM. */
export class Deck extends BaseDeck<Float32Array> {
  /** The gain is the track's levelling, which its voice applies. */
  constructor(
    readonly gain = new Gain(),
    queue: PieceQueue<Float32Array> = new PcmQueue(),
  ) {
    super(queue);
  }
}
