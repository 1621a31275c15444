import { type LiveSource, SWITCH_SECONDS } from '../../../shared/live';
import { Gain, toFactor } from '../../audio/effects/gain';
import { CHANNELS, toFrames } from '../../audio/format';
import type { Cancel, Timebase } from '../../audio/timebase';
import type { Dropouts } from '../dropouts';
import { Capture, LOOK_MS } from './capture';

/** One that has been replaced goes on for as long as it may be fading out. */
const LINGER_MS = SWITCH_SECONDS * 1000 + 500;

/** Gives a capture its feeds, until the signal ends that. */
export type Supplier = (capture: Capture, signal: AbortSignal) => void;

/** The channel of a mix that is made elsewhere. With none chosen, nothing here runs. */
export class LiveInput {
  gainDb = 0;
  isMonitored = false;
  /** Listeners are hearing it, so its dropouts count. */
  isHeard = false;
  /** Of the last moment, after the gain. */
  peaks: [number, number] = [0, 0];
  private chosen: Capture | null = null;
  private readonly running = new Map<Capture, { supply: AbortController; cancelEnd?: Cancel }>();
  private readonly gain = new Gain();
  private cancelLook: Cancel | null = null;

  constructor(
    private readonly client: { changed(): void; looked(): void },
    private readonly time: Timebase,
    private readonly dropouts: Dropouts,
  ) {}

  get capture(): Capture | null {
    return this.chosen;
  }

  /** Crossfades from the capture before. */
  open(source: LiveSource, supplier: Supplier): void {
    const capture = new Capture(source, (...dropout) => this.isHeard && this.dropouts.add(...dropout));
    if (this.isHeard) {
      for (const { fade } of this.running.keys()) fade.moveTo(0, toFrames(SWITCH_SECONDS));
      capture.fade.jumpTo(0);
      capture.fade.moveTo(1, toFrames(SWITCH_SECONDS));
    }
    this.choose(capture);
    const supply = new AbortController();
    this.running.set(capture, { supply });
    supplier(capture, supply.signal);
    this.cancelLook ??= this.time.after(LOOK_MS, () => this.look());
  }

  /** Goes back to having none. */
  release(): void {
    this.choose(null);
  }

  /** At once, for the end of the studio. */
  close(): void {
    this.chosen = null;
    for (const capture of this.running.keys()) this.end(capture);
  }

  rewind(): void {
    this.isHeard = false;
    for (const capture of this.running.keys()) capture.rewind();
  }

  lacks(frames: number): boolean {
    return this.isHeard && (this.chosen?.lacks(frames) ?? false);
  }

  /** It is read even while the playlist covers, so that it comes back on the present. */
  render(frames: number, owedFrames: number): Float32Array | null {
    if (this.running.size === 0) return null;
    const block = new Float32Array(frames * CHANNELS);
    for (const capture of this.running.keys()) capture.addTo(block, owedFrames);
    this.gain.glideTo(this.gainDb, frames);
    this.gain.applyTo(block);
    return block;
  }

  private choose(capture: Capture | null): void {
    const before = this.chosen;
    const run = before && this.running.get(before);
    if (run && this.isHeard) run.cancelEnd = this.time.after(LINGER_MS, () => this.end(before));
    else if (before) this.end(before);
    this.chosen = capture;
    this.client.changed();
  }

  private end(capture: Capture): void {
    const run = this.running.get(capture);
    this.running.delete(capture);
    run?.cancelEnd?.();
    run?.supply.abort();
    if (this.running.size > 0) return;
    this.cancelLook?.();
    [this.cancelLook, this.peaks] = [null, [0, 0]];
  }

  private look(): void {
    this.cancelLook = this.time.after(LOOK_MS, () => this.look());
    for (const capture of this.running.keys()) {
      const [left, right] = capture.look();
      if (capture === this.chosen) this.peaks = [left * toFactor(this.gainDb), right * toFactor(this.gainDb)];
    }
    this.client.looked();
  }
}
