import type { Encoding } from '../../shared/encoding';
import type { Cover } from '../../shared/live';
import type { BufferSample, DestinationStatus, Levels, ShowPhase } from '../../shared/state';
import { formatDuration } from '../../shared/wording';
import { Clock, type Pace } from '../audio/clock';
import { toFrames, toSeconds } from '../audio/format';
import type { Timebase } from '../audio/timebase';
import { checkDirect, type OutputPlan, Outputs, type OutputsClient } from '../outputs/outputs';
import { BufferSampler } from './buffer-sampler';
import { type Chain, directChain, mixedChain } from './chains';
import type { PlayoutClient, PlayoutControls } from './playout';
import type { Programme } from './programme';

/** How long a connected server waits for the first track's decoder, tags and loudness before the show starts without them. */
const FIRST_TRACK_PATIENCE_MS = 3000;
/** An encoder gives nothing until it has about this much, so the first block is no shorter. */
const FIRST_BLOCK_FRAMES = toFrames(0.1);
/** Icecast never relays the last kilobyte or so, and players hold some back too; that must not be the sign-off. */
const TAIL_FRAMES = toFrames(0.5);

/** How long after a control the clock stays alert. */
const ROUSED_MS = 1500;

/** With its usual delay, this keeps the monitor within 150 ms of a key. */
const BRACED_LEAD_MS = 60;
const BRACED_MS = 5000;

export type EndReason = 'stopped' | 'finished' | 'signed-off' | 'handed-over' | 'refused' | 'nothing-playable';

const DRAIN_MS: Record<EndReason, number> = {
  stopped: 2000,
  finished: 10_000,
  'signed-off': 10_000,
  'handed-over': 10_000,
  refused: 0,
  'nothing-playable': 0,
};

export interface ShowClient extends OutputsClient, PlayoutClient {
  /** After every tick of the clock. `levels` does its work only if called. */
  ticked(levels: () => Levels): void;
  sampled(sample: BufferSample): void;
  /** Someone is looking at the meters. */
  isWatched(): boolean;
}

type Stage =
  /** The music is held until someone can hear it, so that the first bars are not lost. */
  | { kind: 'waiting'; heardSince: number | null }
  | { kind: 'running' }
  | { kind: 'tail'; framesLeft: number; reason: EndReason }
  | { kind: 'draining' };

/** One run of the clock, from Go live to the last byte. */
export class Show {
  readonly playout: PlayoutControls;
  readonly isDirect: boolean;
  /** Resolves when every process and connection of the show is gone. */
  readonly ended: Promise<EndReason>;
  private readonly outputs: Outputs;
  private readonly chain: Chain;
  private readonly clock: Clock;
  private readonly sampler: BufferSampler;
  private stage: Stage = { kind: 'waiting', heardSince: null };
  private elapsedFrom: number | null = null;
  private hasBeenLive = false;
  private silentFrames = 0;
  private rousedAt = 0;
  private bracedAt = Number.NEGATIVE_INFINITY;
  private resolveEnded: (reason: EndReason) => void = () => {};

  constructor(
    plan: OutputPlan,
    private readonly programme: Programme,
    private readonly client: ShowClient,
    private readonly time: Timebase,
  ) {
    this.ended = new Promise((resolve) => {
      this.resolveEnded = resolve;
    });
    this.isDirect = plan.isDirect ?? false;
    if (this.isDirect) checkDirect(plan);
    this.outputs = new Outputs(plan, client, time);
    this.chain = (this.isDirect ? directChain : mixedChain)(programme, this.outputs, client, time);
    this.playout = this.chain.playout;
    this.sampler = new BufferSampler(time);
    this.clock = new Clock(time, {
      pull: (frames, owedFrames) => this.pull(frames, owedFrames),
      pace: () => this.pace(),
      hasInput: () => programme.console.live.capture !== null,
      lacks: (frames) =>
        this.stage.kind === 'running' && (programme.console.live.lacks(frames) || this.playout.lacks(frames)),
      leadMs: () => this.leadMs(),
      skipped: (seconds) =>
        client.warn(`The computer stood still for ${formatDuration(seconds)}. The show carries on.`),
    });
    this.clock.start();
  }

  get encoding(): Encoding {
    return this.outputs.mainEncoding;
  }

  /** How long the mix has been silent without a pause. */
  get silentSeconds(): number {
    return toSeconds(this.silentFrames);
  }

  get elapsedSeconds(): number {
    return this.elapsedFrom === null ? 0 : (this.time.now() - this.elapsedFrom) / 1000;
  }

  get destinations(): DestinationStatus[] {
    return this.outputs.destinations.statuses;
  }

  get cover(): Cover | null {
    return this.chain.sources?.cover ?? null;
  }

  /** The server whose mount it is waiting to take over. */
  get awaitedId(): string | null {
    return this.outputs.destinations.awaitedId;
  }

  get phase(): ShowPhase {
    if (this.stage.kind === 'tail' || this.stage.kind === 'draining') return 'stopping';
    const { destinations } = this;
    if (destinations.length === 0) return 'rehearsing';
    if (destinations.some(({ state }) => state.kind === 'live')) return 'live';
    return this.hasBeenLive ? 'reconnecting' : 'connecting';
  }

  /** Opens the first tracks, without waiting for the first tick. */
  begin(): void {
    this.pull(0, 0);
  }

  /** Throws a UserError, and changes nothing, if a direct show could not serve the new plan. */
  replan(plan: OutputPlan): void {
    if (this.phase === 'stopping') return;
    if (this.isDirect) checkDirect(plan, this.encoding);
    if (plan.targets.length === 0) this.hasBeenLive = false;
    this.outputs.apply({ ...plan, isDirect: this.isDirect });
  }

  /** To be called just before a control is used. */
  rouse(): void {
    this.rousedAt = this.time.now();
    this.clock.catchUp();
  }

  /** To be called before work that may hold up the clock: the monitor is sent a little audio ahead of its time. */
  brace(): void {
    this.bracedAt = this.time.now();
    if (this.programme.console.monitor && this.clock.leadSeconds * 1000 < BRACED_LEAD_MS) this.clock.tickNow();
  }

  /** Fades out, lets the encoders and queues drain, then hangs up. */
  end(reason: EndReason, fadeSeconds = 0): void {
    if (this.phase === 'stopping') return;
    const fadeFrames = this.stage.kind === 'running' && !this.isDirect ? toFrames(fadeSeconds) : 0;
    this.playout.stop(fadeFrames);
    this.chain.sources?.stop(fadeFrames);
    if (this.stage.kind === 'running') this.stage = { kind: 'tail', framesLeft: fadeFrames + TAIL_FRAMES, reason };
    else void this.drain(reason);
    this.programme.console.hush(fadeFrames);
  }

  /** Cuts the fade of an ending short. */
  hurry(): void {
    if (this.stage.kind !== 'tail' || this.stage.framesLeft <= TAIL_FRAMES) return;
    this.stage.framesLeft = TAIL_FRAMES;
    this.playout.stop();
    this.chain.sources?.stop(0);
    this.programme.console.hush();
  }

  private leadMs(): number | null {
    const { monitor, microphone, live } = this.programme.console;
    // An input cannot be read ahead of its time, so a change would be heard in it.
    if (microphone.state === 'open' || live.isHeard) return null;
    return monitor && this.time.now() - this.bracedAt < BRACED_MS ? BRACED_LEAD_MS : 0;
  }

  private get isCalm(): boolean {
    return this.stage.kind === 'running' && this.time.now() - this.rousedAt > ROUSED_MS;
  }

  private pace(): Pace {
    const { console } = this.programme;
    if (this.stage.kind === 'waiting' && this.stage.heardSince !== null) return 'keen';
    if (!this.isDirect && (console.monitor || console.microphone.state !== 'absent')) return 'brisk';
    const isSteady = this.isCalm && this.playout.atEase;
    return isSteady && !console.live.capture && !this.client.isWatched() ? 'easy' : 'alert';
  }

  /** A sound card can neither give nor take more than its time's worth. */
  private get hasSoundCard(): boolean {
    const { monitor, microphone, live } = this.programme.console;
    return monitor !== null || microphone.state !== 'absent' || live.capture !== null;
  }

  private pull(dueFrames: number, owedFrames: number): void {
    const { phase } = this;
    const isFirst = this.stage.kind === 'waiting' && dueFrames > 0 && !this.hasSoundCard;
    const frames = isFirst ? Math.max(dueFrames, FIRST_BLOCK_FRAMES) : dueFrames;
    if (phase === 'live' && !this.hasBeenLive) {
      this.hasBeenLive = true;
      this.elapsedFrom = this.time.now();
    }
    if (this.stage.kind === 'waiting') this.startWhenHeard(this.stage, phase === 'live' || phase === 'rehearsing');
    if (this.stage.kind !== 'waiting' && frames > 0) {
      const { cover } = this;
      this.outputs.gathers = this.isCalm;
      const hasSound = this.chain.pull(frames, owedFrames, this.clock.leadSeconds);
      this.silentFrames = hasSound || this.playout.paused || cover !== this.cover ? 0 : this.silentFrames + frames;
    }
    if (phase !== 'stopping') this.outputs.destinations.review();
    if (this.stage.kind === 'tail') {
      this.stage.framesLeft -= frames;
      if (this.stage.framesLeft <= 0) void this.drain(this.stage.reason);
    }

    const sample = this.sampler.sample(this.playout.readAheadSeconds, this.outputs.destinations.active);
    if (sample) this.client.sampled(sample);
    this.client.ticked(() => ({
      ...this.chain.readings(),
      entryId: this.playout.nowPlaying?.entryId ?? null,
      positionSeconds: this.playout.positionSeconds,
      elapsedSeconds: this.elapsedSeconds,
    }));
  }

  private startWhenHeard(stage: Extract<Stage, { kind: 'waiting' }>, isHeard: boolean): void {
    const now = this.time.now();
    const { busy, live } = this.programme.console;
    const isReady = this.playout.ready || busy || (live.capture !== null && live.capture.signal !== 'opening');
    stage.heardSince = isHeard ? (stage.heardSince ?? now) : null;
    if (stage.heardSince === null || !(isReady || now - stage.heardSince > FIRST_TRACK_PATIENCE_MS)) return;
    this.stage = { kind: 'running' };
    this.elapsedFrom ??= now;
    this.rousedAt = now;
  }

  private async drain(reason: EndReason): Promise<void> {
    const hasAudio = this.stage.kind !== 'waiting';
    this.stage = { kind: 'draining' };
    this.clock.stop();
    if (hasAudio) await this.outputs.drainAndClose(DRAIN_MS[reason]);
    this.outputs.close();
    this.resolveEnded(reason);
  }
}
