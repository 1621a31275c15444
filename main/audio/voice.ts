import type { Deck } from './deck';
import { steepFilter } from './effects/biquad';
import { Insert } from './effects/insert';
import { Fade, RAMP_FRAMES } from './fade';
import { CHANNELS } from './format';
import type { Varispeed } from './varispeed';

const BASS_HERTZ = 200;

type Filter = ReturnType<typeof steepFilter>;

/** A deck as the mixer hears it: through its gain and two fades. */
export class Voice {
  /** The ramp of a cut or a pause, or the fade of a skip. */
  readonly fade: Fade;
  /** Its share of a crossfade. */
  readonly blend: Fade;
  hasBass = true;
  varispeed: Varispeed | null = null;
  /** How long it has been heard for. */
  mixedFrames = 0;
  private bassCut: Insert<Filter> | null = null;

  constructor(
    readonly deck: Deck,
    level: 0 | 1,
    share: 0 | 1 = 1,
  ) {
    this.fade = new Fade(level);
    this.blend = new Fade(share);
  }

  get fadedOut(): boolean {
    return this.fade.falling && this.fade.framesLeft === 0;
  }

  /** Takes `frames`, or less if that is all it has, or if it is on its way out sooner already. */
  fadeOut(frames: number): void {
    const { fade, deck } = this;
    const length = Math.max(RAMP_FRAMES, Math.min(frames, deck.bufferedFrames));
    if (!fade.falling || length < fade.framesLeft) fade.moveTo(0, length);
  }

  /**
   * Adds up to `frames` to `block` from frame `at`, and returns how many. It reads no further than a fade-out lasts.
   * `isAlone` says that the block is still empty there.
   */
  mixInto(block: Float32Array, at: number, frames: number, isAlone = false): number {
    const { fade, blend, deck } = this;
    const isSteady = fade.atUnity && blend.atUnity;
    let index = at * CHANNELS;
    for (const piece of this.read(fade.falling ? Math.min(frames, fade.framesLeft) : frames)) {
      if (isAlone && isSteady && deck.gain.steady) {
        block.set(piece, index);
        deck.gain.applyTo(block.subarray(index, index + piece.length));
        index += piece.length;
        continue;
      }
      for (let offset = 0; offset < piece.length; offset += CHANNELS, index += CHANNELS) {
        const gain = deck.gain.next() * (isSteady ? 1 : fade.next() * blend.next());
        (block[index] as number) += (piece[offset] as number) * gain;
        (block[index + 1] as number) += (piece[offset + 1] as number) * gain;
      }
    }
    this.mixedFrames += index / CHANNELS - at;
    return index / CHANNELS - at;
  }

  private read(frames: number): Float32Array[] {
    const pieces = this.varispeed?.read(this.deck, frames) ?? this.deck.read(frames);
    if (this.varispeed?.spent) this.varispeed = null;
    if (!this.hasBass) this.bassCut ??= new Insert(() => steepFilter('high-pass', BASS_HERTZ), this.mixedFrames === 0);
    for (const piece of pieces) this.bassCut?.process(piece, !this.hasBass, (filter, block) => filter(block));
    return pieces;
  }
}
