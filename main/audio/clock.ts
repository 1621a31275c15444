import { SAMPLE_RATE, toFrames, toSeconds } from './format';
import type { Cancel, Timebase } from './timebase';

/** Wake-ups dominate CPU use, so ticks are as rare as the moment allows. */
const TICK_MS = {
  /** A server is connected, and the first track is about to be ready. */
  keen: 5,
  /** With a microphone or a monitor, the tick is part of its delay. */
  brisk: 20,
  /** For meters, and while anything is changing. */
  alert: 50,
  /** Music is simply playing, and no one is looking. */
  easy: 450,
};
const LATE_MS = 30;
const BACKLOG_STEP_MS = 4;
const MAX_BACKLOG_WAIT_MS = 500;
/** A lead is given back this much at each tick, so that the blocks keep coming. */
const LEAD_RETURN_MS = 1;
const MAX_BLOCK_FRAMES = toFrames(0.5);
/** A longer gap is a suspend, not a hiccup: making it up would flood the server. */
export const MAX_CATCH_UP_SECONDS = 6;

export type Pace = keyof typeof TICK_MS;

export interface ClockClient {
  /** Must produce exactly `frames`. When the clock is catching up, it asks for `owedFrames` straight afterwards. */
  pull(frames: number, owedFrames: number): void;
  /** The clock gave up on this much time and carries on from now. */
  skipped(seconds: number): void;
  /** Asked after each tick. */
  pace?(): Pace;
  /** Audio is coming in on another clock. */
  hasInput?(): boolean;
  /** Some of the next so many frames are still on their way. */
  lacks?(frames: number): boolean;
  /** How far to run ahead of time. Asked before each tick; `null` leaves it as it is. */
  leadMs?(): number | null;
}

/** The only thing that moves audio. It counts frames against monotonic time, so late ticks never add up to drift. */
export class Clock {
  private origin = 0;
  private accountedFrames = 0;
  private lead = 0;
  private isRunning = false;
  private wait: { pace: Pace; cancel: Cancel } | null = null;

  constructor(
    private readonly time: Timebase,
    private readonly client: ClockClient,
  ) {}

  get leadSeconds(): number {
    return this.lead / 1000;
  }

  start(): void {
    this.origin = this.time.now();
    this.accountedFrames = 0;
    this.isRunning = true;
    this.schedule('alert');
  }

  /** Safe to call from within `pull`. */
  stop(): void {
    this.isRunning = false;
    this.wait?.cancel();
    this.wait = null;
  }

  /** Cuts an easy wait short, so that a control acts on the present and not on the time since the last tick. */
  catchUp(): void {
    if (this.wait?.pace === 'easy') this.tickNow();
  }

  /** Does nothing from within `pull`, or ahead of a backlog. */
  tickNow(): void {
    if (!this.wait) return;
    const { pace, cancel } = this.wait;
    if (this.lateMs(pace) > LATE_MS && this.isLacking) return;
    cancel();
    this.tick();
  }

  private schedule(pace: Pace): void {
    const cancel = this.time.after(TICK_MS[pace], () => {
      if (this.lateMs(pace) > LATE_MS && (pace === 'brisk' || this.client.hasInput?.() || this.isLacking))
        this.awaitBacklog(pace, BACKLOG_STEP_MS);
      else this.tick();
    });
    this.wait = { pace, cancel };
  }

  /**
   * After a hold-up, timers run first. What an input, a station or a decoder sent meanwhile is still waiting to be read.
   * The wait is counted in steps, so that a second hold-up does not use it up.
   */
  private awaitBacklog(pace: Pace, waitedMs: number): void {
    const cancel = this.time.after(BACKLOG_STEP_MS, () => {
      const patienceMs = Math.min(this.lateMs(pace) - waitedMs, MAX_BACKLOG_WAIT_MS);
      if (waitedMs < patienceMs && this.isLacking) this.awaitBacklog(pace, waitedMs + BACKLOG_STEP_MS);
      else this.tick();
    });
    this.wait = { pace, cancel };
  }

  /** By the audio that is owed, and not by the timer: a hold-up may come in the middle of a tick. */
  private lateMs(pace: Pace): number {
    return toSeconds(this.dueFrames) * 1000 - TICK_MS[pace];
  }

  private get isLacking(): boolean {
    return this.client.lacks?.(this.dueFrames) ?? false;
  }

  private get dueFrames(): number {
    const reached = Math.floor(((this.time.now() + this.lead - this.origin) * SAMPLE_RATE) / 1000);
    return Math.max(0, reached - this.accountedFrames);
  }

  private tick(): void {
    this.wait = null;
    const wanted = this.client.leadMs?.() ?? this.lead;
    this.lead = Math.max(wanted, this.lead - LEAD_RETURN_MS);
    let due = this.dueFrames;
    this.accountedFrames += due;
    try {
      if (due > toFrames(MAX_CATCH_UP_SECONDS)) return this.client.skipped(toSeconds(due));
      while (due > 0 && this.isRunning) {
        const frames = Math.min(due, MAX_BLOCK_FRAMES);
        due -= frames;
        this.client.pull(frames, due);
      }
    } finally {
      if (this.isRunning) this.schedule(this.client.pace?.() ?? 'alert');
    }
  }
}
