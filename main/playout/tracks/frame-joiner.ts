import type { BaseDeck } from '../../audio/deck';
import { toSeconds } from '../../audio/format';
import type { DeckSupply, Joiner } from '../../audio/joiner';
import type { Frame } from '../../codecs/frame';
import { MAX_BORROWED_BYTES, mutedMp3Frame, reservoirOf } from '../../codecs/mp3-frame';

type FrameDeck = BaseDeck<Frame>;

/** Direct mode's mixer: it passes on whole MP3 frames, each when the clock reaches it by its own duration. */
export class FrameJoiner implements Joiner<FrameDeck, Frame[]> {
  paused = false;
  readonly incomingDeck = null;
  private current: FrameDeck | null = null;
  private cover: { deck: FrameDeck; secondsLeft: number } | null = null;
  private owedSeconds = 0;
  /** Since the last cut or silence. A frame that borrows from before that would decode as noise. */
  private unbrokenBytes = 0;

  constructor(
    private readonly supply: DeckSupply<FrameDeck>,
    private readonly silence: Frame,
  ) {}

  get isCovering(): boolean {
    return this.cover !== null;
  }

  cut(deck: FrameDeck | null, coverFrames = 0): void {
    const heard = this.current?.playedFrames ? this.current : this.cover?.deck;
    this.cover = deck && heard && coverFrames > 0 ? { deck: heard, secondsLeft: toSeconds(coverFrames) } : null;
    this.current = deck;
    if (!this.cover) this.unbrokenBytes = 0;
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    if (this.cover) this.cut(this.current);
  }

  render(frames: number): Frame[] {
    const due: Frame[] = [];
    for (this.owedSeconds += toSeconds(frames); this.owedSeconds > 0; ) {
      const frame = this.mend(this.paused ? undefined : (this.coveringFrame() ?? this.nextFrame()));
      this.owedSeconds -= frame.seconds;
      due.push(frame);
    }
    return due;
  }

  private coveringFrame(): Frame | undefined {
    const { cover, current } = this;
    if (!cover) return undefined;
    const [frame] = cover.secondsLeft > 0 && !current?.ready && !current?.finished ? cover.deck.read(1) : [];
    if (frame) cover.secondsLeft -= frame.seconds;
    else this.cut(current);
    return frame;
  }

  private nextFrame(): Frame | undefined {
    while (!this.current || this.current.finished) {
      const next = this.supply.peek();
      if (!next && !this.current) return undefined;
      this.current = next;
      this.supply.advance();
    }
    return this.current.read(1)[0];
  }

  private mend(frame: Frame | undefined): Frame {
    if (!frame) {
      this.unbrokenBytes = 0;
      return this.silence;
    }
    if (this.unbrokenBytes >= MAX_BORROWED_BYTES) return frame;
    const { borrowed, own } = reservoirOf(frame);
    const isWhole = borrowed <= this.unbrokenBytes;
    this.unbrokenBytes += own;
    return isWhole ? frame : mutedMp3Frame(frame);
  }
}
