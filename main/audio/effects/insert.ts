import { RAMP_FRAMES } from '../fade';
import { CHANNELS } from '../format';

/** Switches an effect in and out without a click. It is made when it is wanted, and dropped once it is out. */
export class Insert<Effect> {
  effect: Effect | null = null;
  private wetFrames: number;

  constructor(
    private readonly create: () => Effect,
    isIn = false,
  ) {
    this.wetFrames = isIn ? RAMP_FRAMES : 0;
  }

  /** `apply` works in place. An effect that `keepsRunning` while it is out comes back as if it had never left. */
  process(
    block: Float32Array,
    isIn: boolean,
    apply: (effect: Effect, block: Float32Array) => void,
    keepsRunning = false,
  ): void {
    if (!isIn && !keepsRunning && this.wetFrames === 0) {
      this.effect = null;
      return;
    }
    this.effect ??= this.create();
    if (isIn && this.wetFrames === RAMP_FRAMES) return apply(this.effect, block);
    const wet = block.slice();
    apply(this.effect, wet);
    for (let index = 0; index < block.length; index++) {
      if (index % CHANNELS === 0) this.wetFrames = Math.max(0, Math.min(RAMP_FRAMES, this.wetFrames + (isIn ? 1 : -1)));
      (block[index] as number) += (((wet[index] as number) - (block[index] as number)) * this.wetFrames) / RAMP_FRAMES;
    }
  }
}
