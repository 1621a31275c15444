import type { Encoding } from '../../shared/encoding';
import { framesIn, joined, toFrames } from '../audio/format';
import { PcmQueue } from '../audio/pcm-queue';
import { type Timebase, within } from '../audio/timebase';
import { type Frame, type TitledFrame, withTitle } from '../codecs/frame';
import { STREAM_FORMATS } from '../codecs/registry';
import type { EncoderProcess, StartEncoder } from '../ffmpeg/encode';

const HANG_MS = 1750;
/** On a busy machine ffmpeg is slow to start, so each one that has given nothing yet gets longer than the one before. */
const START_MS = 2500;
const MAX_START_MS = 10_000;
/** A gap between writes counts only this much towards a hang: if we were frozen, the encoder is not at fault. */
const MAX_COUNTED_GAP_MS = 500;
const MIN_RESTART_INTERVAL_MS = 1000;
const MAX_UNENCODED_FRAMES = toFrames(8);
/** Each write wakes ffmpeg, then us, then the server, and waking is most of what they cost. */
const GATHERED_FRAMES = toFrames(0.2);
const FLUSH_TIMEOUT_MS = 3000;

export interface EncoderClient {
  frames(frames: TitledFrame[]): void;
  restarted(cause: 'died' | 'hung'): void;
}

/** One encoding of the show, for as long as it lasts. If ffmpeg dies or hangs, a new one gets the audio it owed. */
export class Encoder {
  private process: EncoderProcess | null = null;
  private startedAt = 0;
  private readonly unencoded = new PcmQueue();
  private writtenFrames = 0;
  private gathered: Float32Array[] = [];
  private readonly titles: { fromFrame: number; title: string }[] = [];
  private lastWriteAt: number | null = null;
  private muteMs = 0;
  private patienceMs = 0;
  private fruitlessStarts = 0;
  private encodedSeconds = 0;

  constructor(
    readonly encoding: Encoding,
    private readonly client: EncoderClient,
    private readonly time: Timebase,
    private readonly startProcess: StartEncoder,
  ) {
    this.start();
  }

  write(block: Float32Array, title: string, mayWait = false): void {
    this.supervise();
    if (title !== this.titles.at(-1)?.title) this.titles.push({ fromFrame: this.writtenFrames, title });
    this.writtenFrames += framesIn(block);
    this.unencoded.push(block);
    this.unencoded.take(Math.max(0, this.unencoded.frames - MAX_UNENCODED_FRAMES));
    this.gathered.push(block);
    if (!mayWait || this.gathered.reduce((sum, each) => sum + framesIn(each), 0) >= GATHERED_FRAMES) this.send();
  }

  /** Resolves once the last frame has been passed on. */
  async flush(): Promise<void> {
    this.send();
    this.process?.end();
    if (this.process) await within(this.time, FLUSH_TIMEOUT_MS, this.process.result);
    this.stop();
  }

  stop(): void {
    this.process?.stop();
    this.process = null;
  }

  private send(): void {
    const blocks = this.gathered.splice(0);
    if (blocks.length > 0) this.process?.write(joined(blocks));
  }

  private start(): void {
    this.gathered = [];
    const framer = STREAM_FORMATS[this.encoding.format].framer(this.encoding);
    const process = this.startProcess(this.encoding, (bytes) => this.passOn(framer.push(bytes)));
    this.process = process;
    this.startedAt = this.time.now();
    this.muteMs = 0;
    this.patienceMs = Math.min(MAX_START_MS, START_MS * 2 ** this.fruitlessStarts++);
    this.encodedSeconds = 0;
    for (const samples of this.unencoded.peekAll()) process.write(samples);
    void process.result.then(() => {
      if (this.process === process) this.process = null;
    });
  }

  private supervise(): void {
    const now = this.time.now();
    this.muteMs += Math.min(now - (this.lastWriteAt ?? now), MAX_COUNTED_GAP_MS);
    this.lastWriteAt = now;
    const hung = this.process !== null && this.muteMs > this.patienceMs;
    if (!hung && (this.process || now - this.startedAt < MIN_RESTART_INTERVAL_MS)) return;
    this.stop();
    this.start();
    this.client.restarted(hung ? 'hung' : 'died');
  }

  private passOn(frames: Frame[]): void {
    if (frames.length === 0) return;
    this.patienceMs = HANG_MS;
    this.fruitlessStarts = 0;
    this.muteMs = 0;
    const titled = frames.map((frame) => {
      // At another sample rate a frame is no whole number of ours, so it is the total that is rounded.
      const before = toFrames(this.encodedSeconds);
      this.encodedSeconds += frame.seconds;
      this.unencoded.take(toFrames(this.encodedSeconds) - before);
      const encodedFrames = this.writtenFrames - this.unencoded.frames;
      while ((this.titles[1]?.fromFrame ?? Number.POSITIVE_INFINITY) < encodedFrames) this.titles.shift();
      return withTitle(frame, this.titles[0]?.title ?? '');
    });
    this.client.frames(titled);
  }
}
