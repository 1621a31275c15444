import { CHANNELS, toFrames } from './format';

/** Long enough not to click, short enough to feel like a cut. */
export const RAMP_FRAMES = toFrames(0.015);

/** A gain that moves between silence and unity along a quarter sine, so that two opposite fades keep equal power. */
export class Fade {
  private target: number;
  private step = 0;

  constructor(private position: number) {
    this.target = position;
  }

  get atUnity(): boolean {
    return this.position === 1 && this.target === 1;
  }

  get falling(): boolean {
    return this.target === 0;
  }

  /** Frames until the gain gets where it is going. */
  get framesLeft(): number {
    return this.position === this.target ? 0 : Math.ceil((this.target - this.position) / this.step - 1e-6);
  }

  /** Moves from wherever the gain is now, and arrives after `frames`. */
  moveTo(target: 0 | 1, frames: number): void {
    this.target = target;
    this.step = (target - this.position) / Math.max(1, frames);
  }

  jumpTo(position: 0 | 1): void {
    this.position = position;
    this.target = position;
  }

  /** Advances one frame and returns its gain. */
  next(): number {
    if (this.position !== this.target) {
      const arrives = Math.abs(this.target - this.position) <= Math.abs(this.step) * (1 + 1e-6);
      this.position = arrives ? this.target : this.position + this.step;
    }
    return Math.sin((this.position * Math.PI) / 2);
  }
}

/** Adds `other` to `block`, through a fade. */
export function addFaded(block: Float32Array, other: Float32Array, fade: Fade): void {
  for (let index = 0; index < block.length; index += CHANNELS) {
    const factor = fade.atUnity ? 1 : fade.next();
    (block[index] as number) += (other[index] as number) * factor;
    (block[index + 1] as number) += (other[index + 1] as number) * factor;
  }
}
