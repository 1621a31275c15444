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
  private owedSeconds = 0;
  /** Since the last cut or silence. A frame that borrows from before that would decode as noise. */
  private unbrokenBytes = 0;

  constructor(
    private readonly supply: DeckSupply<FrameDeck>,
    private readonly silence: Frame,
  ) {}

  cut(deck: FrameDeck | null): void {
    this.current = deck;
    this.unbrokenBytes = 0;
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
  }

  render(frames: number): Frame[] {
    const due: Frame[] = [];
    for (this.owedSeconds += toSeconds(frames); this.owedSeconds > 0; ) {
      const frame = this.mend(this.paused ? undefined : this.nextFrame());
      this.owedSeconds -= frame.seconds;
      due.push(frame);
    }
    return due;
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
