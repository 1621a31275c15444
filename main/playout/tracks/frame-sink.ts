import fs from 'node:fs';
import type { Readable } from 'node:stream';
import type { Encoding } from '../../../shared/encoding';
import { messageOf } from '../../../shared/errors';
import { isUrl } from '../../../shared/location';
import { BaseDeck, type PieceQueue } from '../../audio/deck';
import { toFrames, toSeconds } from '../../audio/format';
import { orAfter, type Timebase } from '../../audio/timebase';
import type { Frame } from '../../codecs/frame';
import { Mp3Framer } from '../../codecs/mp3-framer';
import { AUDIO_ONLY } from '../../ffmpeg/decode';
import type { Decoder } from '../../ffmpeg/decoder';
import { encoderOptions } from '../../ffmpeg/encode';
import { type JobResult, startJob } from '../../ffmpeg/job';
import { decodeInParts } from '../../ffmpeg/parts';
import { findMp3Audio, readMatchingHeader } from '../../sources/mp3-file';
import { bytesOf, onDisk } from '../../storage/on-disk';
import type { Sink, Span } from './sink';

/** A file that cannot be read by then is left to ffmpeg, which says what is wrong with it. */
const SEARCH_PATIENCE_MS = 2000;

/** Each read is a trip through Node's threads, so one brings several seconds at any bitrate. */
const READ_BYTES = 256 * 1024;

/** So many frames in a row of another layout are no stray bytes: the rest of the file is transcoded. */
const MAX_MISFITS = 8;

class FrameQueue implements PieceQueue<Frame> {
  frames = 0;
  private readonly queue: Frame[] = [];

  push(frame: Frame): void {
    this.queue.push(frame);
    this.frames += toFrames(frame.seconds);
  }

  /** One whole frame, however little is asked for. */
  take(): Frame[] {
    const frame = this.queue.shift();
    this.frames -= toFrames(frame?.seconds ?? 0);
    return frame ? [frame] : [];
  }
}

/** MP3 bytes that begin `fromSeconds` into the file. */
interface Source {
  bytes: Readable;
  fromSeconds: number;
  result: Promise<JobResult>;
  stop(): void;
}

function copyOf(file: string, { start, end }: { start: number; end: number }): Source {
  const bytes = fs.createReadStream(bytesOf(file), { start, end: end - 1, highWaterMark: READ_BYTES });
  const result = new Promise<JobResult>((resolve) => {
    bytes.on('end', () => resolve({ kind: 'done' }));
    bytes.on('error', (error) => resolve({ kind: 'failed', reason: messageOf(error) }));
  });
  return { bytes, fromSeconds: 0, result, stop: () => bytes.destroy() };
}

/** In a file that is several joined, only decoding from the start finds the place. */
function transcodeOf({ input, fromFrame, onLogLine }: Span, encoding: Encoding, isPatchwork = input.isStream): Source {
  const fromSeconds = toSeconds(fromFrame);
  const seek = fromFrame > 0 ? ['-ss', fromSeconds.toFixed(4)] : [];
  const job = startJob({
    input: { ...input, options: [...input.options, ...(isPatchwork ? [] : seek)] },
    stereoFilters: [],
    outputOptions: [...AUDIO_ONLY, ...(isPatchwork ? seek : []), ...encoderOptions(encoding)],
    encodes: encoding.format,
    onLogLine,
  });
  return { bytes: job.output, fromSeconds, result: job.drained, stop: job.stop };
}

/** An entry as MP3 frames for direct mode: the file's own if they fit the stream, or else made from it. */
export class FrameSink implements Sink {
  readonly deck = new BaseDeck(new FrameQueue());
  readonly skippedFrames = 0;
  readonly settled = true;
  readonly canPark = false;
  readonly outdated = false;

  constructor(
    private readonly location: string,
    private readonly encoding: Encoding,
    private readonly time: Timebase,
  ) {}

  get receivedFrames(): number {
    return this.deck.writtenFrames;
  }

  async fill(span: Span, wrote: (hasRoom: boolean) => boolean): Promise<Decoder> {
    const range = isUrl(this.location)
      ? null
      : await orAfter(
          this.time,
          SEARCH_PATIENCE_MS,
          findMp3Audio(onDisk(this.location), this.encoding).catch(() => null),
          null,
        );
    return range
      ? this.fillFrom(copyOf(this.location, range), span, wrote)
      : decodeInParts(span, (part) => this.fillFrom(transcodeOf(part, this.encoding), part, wrote));
  }

  private fillFrom(first: Source, span: Span, wrote: (hasRoom: boolean) => boolean): Decoder {
    let source: Source;
    let finish: (result: JobResult) => void;
    const result = new Promise<JobResult>((resolve) => {
      finish = resolve;
    }).finally(() => source.stop());

    const pump = (from: Source): void => {
      source = from;
      const framer = new Mp3Framer();
      let [seconds, misfits] = [from.fromSeconds, 0];
      from.bytes.on('data', (bytes: Buffer) => {
        for (const frame of source === from ? framer.push(bytes) : []) {
          misfits = readMatchingHeader(frame.data, 0, this.encoding) ? 0 : misfits + 1;
          if (misfits === MAX_MISFITS) {
            from.stop();
            return pump(
              transcodeOf({ ...span, fromFrame: Math.max(span.fromFrame, toFrames(seconds)) }, this.encoding, true),
            );
          }
          if (misfits > 0) continue;
          const middle = toFrames(seconds + frame.seconds / 2);
          if (middle >= span.toFrame) return finish({ kind: 'done' });
          if (middle >= span.fromFrame) this.deck.write(frame);
          seconds += frame.seconds;
        }
        if (!wrote(this.deck.hasRoom)) from.bytes.pause();
      });
      void from.result.then((outcome) => source === from && finish(outcome));
    };
    pump(first);
    return { result, resume: () => source.bytes.resume(), stop: () => finish({ kind: 'killed' }) };
  }

  tend(): void {}

  forgive(): void {}

  end(): void {
    this.deck.end();
  }
}
