import { DriftBuffer, LINE_CUSHION } from '../../../shared/drift-buffer';
import type { LiveSource, Signal } from '../../../shared/live';
import { hasSound, peaksOf } from '../../audio/effects/peaks';
import { addFaded, Fade } from '../../audio/fade';
import { toSeconds } from '../../audio/format';

/** Time is counted in looks, so that a hold-up of this process is not taken for one of the device. */
export const LOOK_MS = 50;
const looks = (seconds: number): number => (seconds * 1000) / LOOK_MS;
const [OPENING, STALLED, SILENT, STEADY] = [looks(3), looks(0.6), looks(2), looks(0.5)];

const STALL = 'It has stopped sending sound. Plug it in again, or choose another under Source.';

/** One stream of interleaved stereo, on a clock of its own. */
export interface Feed {
  push(samples: Float32Array): void;
  end(): void;
}

interface Line {
  /** `null` while it rests, as a paused player's does. */
  buffer: DriftBuffer | null;
  idleLooks: number;
  hasEnded: boolean;
}

/** One choice of device, for as long as it is chosen. The computer's sound has a feed for each program that plays. */
export class Capture {
  readonly fade = new Fade(1);
  /** Whoever supplies the feeds says here why there are none. */
  problem: string | null = null;
  needsPage = false;
  /** Since the last look. */
  private peaks: [number, number] = [0, 0];
  private heardSound = false;
  private readonly lines = new Set<Line>();
  private age = 0;
  private quietLooks = SILENT;
  /** Since the last pause. The crackle of a plug is too short to count as the music's return. */
  private soundLooks = 0;

  constructor(
    readonly source: LiveSource,
    private readonly onDropout: (seconds: number, cushionSeconds: number) => void,
  ) {}

  get signal(): Signal {
    if (this.problem) return 'lost';
    if (this.source === 'line' && !this.isFed) return this.age < OPENING ? 'opening' : 'lost';
    return this.quietLooks < SILENT ? 'sounding' : 'silent';
  }

  get whyLost(): string | null {
    return this.signal === 'lost' ? (this.problem ?? STALL) : null;
  }

  /** It has sounded for long enough to be put on air. */
  get isSteady(): boolean {
    return this.soundLooks >= STEADY && this.signal === 'sounding';
  }

  /** Its problem is over. */
  restart(): void {
    if (this.problem) this.age = 0;
    this.problem = null;
  }

  addFeed(): Feed {
    const line: Line = { buffer: null, idleLooks: STALLED, hasEnded: false };
    this.lines.add(line);
    return {
      push: (samples) => {
        if (line.hasEnded) return;
        line.buffer ??= this.newBuffer();
        line.buffer.push(samples);
        line.idleLooks = 0;
        const [left, right] = peaksOf(samples);
        this.peaks = [Math.max(left, this.peaks[0]), Math.max(right, this.peaks[1])];
        this.heardSound ||= hasSound(samples);
      },
      end() {
        line.hasEnded = true;
      },
    };
  }

  /** Every LOOK_MS. Returns the peaks since the last time. */
  look(): [number, number] {
    const { peaks, heardSound } = this;
    [this.peaks, this.heardSound] = [[0, 0], false];
    this.age++;
    this.quietLooks = heardSound ? 0 : this.quietLooks + 1;
    if (heardSound) this.soundLooks++;
    else if (this.quietLooks >= STEADY || this.signal === 'lost') this.soundLooks = 0;
    for (const line of this.lines) {
      // By now it has been played out. What comes later is a new start, and no dropout.
      if (++line.idleLooks > looks((line.buffer?.cushionSeconds ?? 0) + 0.5)) line.buffer = null;
      if (line.hasEnded && !line.buffer) this.lines.delete(line);
    }
    return peaks;
  }

  /** For the end of a show, after which the buffers fill with no one to read them. */
  rewind(): void {
    for (const line of this.lines) line.buffer = null;
  }

  /** Taking so many frames would leave a feed with less than half of its cushion. */
  lacks(frames: number): boolean {
    return [...this.lines].some(
      ({ buffer, hasEnded }) =>
        buffer && !hasEnded && buffer.delaySeconds - toSeconds(frames) < buffer.cushionSeconds / 2,
    );
  }

  addTo(block: Float32Array, owedFrames: number): void {
    const sum = new Float32Array(block.length);
    let part: Float32Array | undefined;
    for (const { buffer } of this.lines) {
      if (!buffer) continue;
      buffer.pull(part ?? sum, owedFrames);
      if (part) for (let index = 0; index < sum.length; index++) (sum[index] as number) += part[index] as number;
      else if (this.lines.size > 1) part = new Float32Array(block.length);
    }
    addFaded(block, sum, this.fade);
  }

  private get isFed(): boolean {
    for (const { idleLooks, hasEnded } of this.lines) if (!hasEnded && idleLooks < STALLED) return true;
    return false;
  }

  private newBuffer(): DriftBuffer {
    const buffer = new DriftBuffer(LINE_CUSHION);
    buffer.onDropout = (seconds) => this.onDropout(seconds, buffer.cushionSeconds);
    return buffer;
  }
}
