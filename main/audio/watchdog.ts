import type { Cancel, Timebase } from './timebase';

/** Patience is spent in steps, so that a freeze of our own process, which fires one late timer, blames no one. */
const STEPS = 4;

/** Barks when something that is expected to make progress makes none. It starts out expecting. */
export class Watchdog {
  private cancel: Cancel | null = null;
  private quietSteps = 0;

  constructor(
    private readonly time: Timebase,
    public patienceMs: number,
    private readonly bark: () => void,
  ) {
    this.expect(true);
  }

  /** Reports progress, and whether more is due. */
  expect(isDue: boolean): void {
    this.quietSteps = 0;
    if (isDue) {
      this.cancel ??= this.wait();
    } else {
      this.cancel?.();
      this.cancel = null;
    }
  }

  /** It expects nothing until it is told to again. */
  setPatience(milliseconds: number): void {
    this.patienceMs = milliseconds;
    this.expect(false);
  }

  private wait(): Cancel {
    return this.time.after(this.patienceMs / STEPS, () => {
      this.cancel = ++this.quietSteps < STEPS ? this.wait() : null;
      if (!this.cancel) this.bark();
    });
  }
}
