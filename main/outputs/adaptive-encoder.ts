import type { Encoding } from '../../shared/encoding';
import { CHANNELS, framesIn, SAMPLE_RATE } from '../audio/format';
import type { Timebase } from '../audio/timebase';
import type { TitledFrame } from '../codecs/frame';
import type { StartEncoder } from '../ffmpeg/encode';
import { Encoder, type EncoderClient } from './encoder';

/** At every sample rate on offer, this many MP3 frames are a whole number of our samples. */
const GROUP_FRAMES = 5;
/** A new encoder's first frames hold its lead-in, and are not used. */
const WARM_UP_FRAMES = 5;

interface Run {
  encoder: Encoder;
  /** The number, in the whole stream, of the next frame that it will give. */
  nextFrame: number;
  /** It supplies the stream from this frame on. */
  fromFrame: number;
  held: TitledFrame[];
}

/**
 * An MP3 stream whose bitrate can change with no gap. A second encoder starts on the same grid of frames and takes over
 * at one of them, which works because `start` gives frames that borrow no bits from each other.
 */
export class AdaptiveEncoder {
  private current: Run;
  private next: Run | null = null;
  private writtenFrames = 0;
  private readonly groupLength: number;

  constructor(
    encoding: Encoding,
    private readonly wantedBitrate: () => number,
    private readonly client: EncoderClient,
    private readonly time: Timebase,
    private readonly start: StartEncoder,
  ) {
    const frameSamples = encoding.sampleRate >= 32000 ? 1152 : 576;
    this.groupLength = (GROUP_FRAMES * frameSamples * SAMPLE_RATE) / encoding.sampleRate;
    this.current = this.begin(encoding, 0, 0);
  }

  write(block: Float32Array, title: string): void {
    const { encoder } = this.current;
    encoder.write(block, title);
    this.next?.encoder.write(block, title);
    const group = Math.ceil(this.writtenFrames / this.groupLength);
    const fromGroup = block.subarray((group * this.groupLength - this.writtenFrames) * CHANNELS);
    this.writtenFrames += framesIn(block);
    const bitrate = this.wantedBitrate();
    if (this.next || bitrate === encoder.encoding.bitrate || fromGroup.length === 0) return;
    this.next = this.begin({ ...encoder.encoding, bitrate }, group * GROUP_FRAMES, WARM_UP_FRAMES);
    this.next.encoder.write(fromGroup, title);
  }

  async flush(): Promise<void> {
    await Promise.all([this.current.encoder.flush(), this.next?.encoder.flush()]);
  }

  stop(): void {
    this.current.encoder.stop();
    this.next?.encoder.stop();
  }

  private begin(encoding: Encoding, firstFrame: number, unusedFrames: number): Run {
    const client = { ...this.client, frames: (frames: TitledFrame[]) => this.take(run, frames) };
    const encoder = new Encoder(encoding, client, this.time, this.start);
    const run: Run = { encoder, nextFrame: firstFrame, fromFrame: firstFrame + unusedFrames, held: [] };
    return run;
  }

  private take(run: Run, frames: TitledFrame[]): void {
    const { current, next } = this;
    const endFrame = run === current && next ? next.fromFrame : Number.POSITIVE_INFINITY;
    run.held.push(...frames.slice(Math.max(0, run.fromFrame - run.nextFrame), Math.max(0, endFrame - run.nextFrame)));
    run.nextFrame += frames.length;
    const due = current.held.splice(0);
    if (next && current.nextFrame >= next.fromFrame) {
      current.encoder.stop();
      due.push(...next.held.splice(0));
      this.current = next;
      this.next = null;
    }
    if (due.length > 0) this.client.frames(due);
  }
}
