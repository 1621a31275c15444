import { type Cover, SWITCH_SECONDS } from '../../shared/live';
import { hasSound } from '../audio/effects/peaks';
import { addFaded, Fade, RAMP_FRAMES } from '../audio/fade';
import { toFrames } from '../audio/format';
import type { Capture } from '../console/live/capture';
import type { PlayoutControls } from './playout';
import type { Programme } from './programme';

const SWITCH_FRAMES = toFrames(SWITCH_SECONDS);
/** So that one silence rings one alarm, which says what was done about it. */
const AHEAD_OF_ALARM_SECONDS = 0.25;

/** Decides, block by block, whether listeners hear the playlist or the live source, and crossfades between them. */
export class SourceSwitch {
  cover: Cover | null = null;
  private readonly fade = new Fade(0);
  private capture: Capture | null = null;
  private hasBegun = false;
  private isStopped = false;
  private quietFrames = 0;

  constructor(
    private readonly programme: Programme,
    private readonly playout: PlayoutControls,
  ) {}

  /** Some of the live source is in the mix. */
  get isAudible(): boolean {
    return !this.fade.falling || this.fade.framesLeft > 0;
  }

  /** Before the playlist's block is made. */
  decide(): void {
    const { capture } = this.programme.console.live;
    this.playout.isUnderLive = this.isAudible;
    if (this.isStopped || (!capture && !this.capture)) {
      this.hasBegun = true;
      return;
    }
    const isOpening = !this.hasBegun;
    if (capture && !this.capture && !isOpening) this.cover = 'waiting';
    if (capture && isOpening) this.playout.standsBy = true;
    [this.capture, this.hasBegun] = [capture, true];
    this.cover = capture && this.coverFor(capture);

    const isLive = capture !== null && this.cover === null;
    if (isLive && !this.playout.standsBy) this.playout.standBy(SWITCH_FRAMES);
    // A track that the DJ has asked for plays with nothing to follow it.
    if (!isLive && this.cover !== 'track') this.playout.standsBy = false;
    if (this.isCovering) this.keepCovering();
    if (isLive === this.fade.falling) this.fade.moveTo(isLive ? 1 : 0, isOpening ? RAMP_FRAMES : SWITCH_FRAMES);
    this.programme.console.live.isHeard = isLive;
  }

  /** Adds the live source to the playlist's block. */
  addLive(block: Float32Array, frames: number, owedFrames: number): void {
    const { live, busy } = this.programme.console;
    const input = live.render(frames, owedFrames);
    const isQuiet = input !== null && this.cover === null && !busy && !hasSound(input);
    this.quietFrames = isQuiet ? this.quietFrames + frames : 0;
    if (input && this.isAudible) addFaded(block, input, this.fade);
    else if (!input) this.fade.jumpTo(0);
  }

  stop(fadeFrames: number): void {
    this.isStopped = true;
    this.fade.moveTo(0, Math.max(RAMP_FRAMES, fadeFrames));
  }

  private get isCovering(): boolean {
    return this.cover !== null && this.cover !== 'track';
  }

  private get hasMusic(): boolean {
    const { order, deadAir } = this.programme;
    return order.firstId !== null || deadAir.hasFallback || this.playout.nowPlaying !== null;
  }

  private coverFor({ signal, isSteady }: Capture): Cover | null {
    if (this.playout.standsBy && this.playout.nowPlaying) return 'track';
    if (!this.hasMusic) return null;
    if (this.isCovering) return isSteady ? null : this.cover;
    if (signal === 'lost') return 'lost';
    return this.quietFrames >= toFrames(this.programme.deadAir.silenceSeconds - AHEAD_OF_ALARM_SECONDS)
      ? 'silent'
      : null;
  }

  /** With a fallback, the dead-air watch brings that in instead. */
  private keepCovering(): void {
    const { order, deadAir } = this.programme;
    if (!deadAir.hasFallback && this.playout.exhausted && order.nextId === null) order.startRound();
  }
}
