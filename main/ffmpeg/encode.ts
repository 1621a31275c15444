import { PassThrough } from 'node:stream';
import type { Encoding, Format } from '../../shared/encoding';
import { CHANNELS, framesIn, SAMPLE_RATE, toFrames } from '../audio/format';
import { type JobResult, startJob } from './job';
import { ENCODERS } from './locate';

export interface EncoderProcess {
  /** Settles after the last `onBytes`. It never settles after `stop`. */
  readonly result: Promise<JobResult>;
  write(samples: Float32Array): void;
  /** Flushes what the codec holds, then ends. */
  end(): void;
  stop(): void;
}

export type StartEncoder = (encoding: Encoding, onBytes: (bytes: Buffer) => void) => EncoderProcess;

/** A long block comes back as many frames, one at a time, and all within this time. */
const GATHER_MS = 20;
const LONG_BLOCK_FRAMES = toFrames(0.2);

// Without the probe limits ffmpeg would read five seconds before it wrote anything.
export const RAW_PCM = [
  '-probesize',
  '32',
  '-analyzeduration',
  '0',
  '-f',
  'f32le',
  '-ar',
  `${SAMPLE_RATE}`,
  '-ac',
  `${CHANNELS}`,
];

/** A page for each packet, so that each packet's duration can be read off its page. */
const OGG = '-page_duration 1 -f ogg';

const CODEC_OPTIONS: Record<Format, string> = {
  mp3: '-write_xing 0 -id3v2_version 0 -f mp3',
  aac: '-f adts',
  opus: `-vbr constrained ${OGG}`,
  vorbis: OGG,
  flac: `-sample_fmt s16 ${OGG}`,
};

export function encoderOptions({ format, bitrate, sampleRate, channels, vbr }: Encoding): string[] {
  // Left to itself, ffmpeg adds two float channels at −3 dB each, which can clip.
  const layout = ['-ar', `${sampleRate}`, '-ac', `${channels}`, '-rematrix_maxval', '1'];
  const rate = bitrate > 0 ? ['-b:a', `${bitrate}k`, ...(vbr ? ['-abr', '1'] : [])] : [];
  return [...layout, ...rate, '-c:a', ENCODERS[format], ...CODEC_OPTIONS[format].split(' ')];
}

function start(encoding: Encoding, onBytes: (bytes: Buffer) => void, extraOptions: string[] = []): EncoderProcess {
  const pcm = new PassThrough();
  const job = startJob({
    input: { source: pcm, options: RAW_PCM },
    outputOptions: [...encoderOptions(encoding), ...extraOptions, '-flush_packets', '1'],
    encodes: encoding.format,
  });
  job.output.on('data', onBytes);
  return {
    result: new Promise((resolve) => job.output.on('end', () => resolve(job.result))),
    write(samples) {
      if (framesIn(samples) >= LONG_BLOCK_FRAMES) job.gather(GATHER_MS);
      pcm.write(Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength));
    },
    end: () => pcm.end(),
    stop: job.stop,
  };
}

export const startEncoder: StartEncoder = start;

/** An MP3 encoder whose every frame stands alone, at a small cost in quality. */
export const startSpliceableEncoder: StartEncoder = (encoding, onBytes) =>
  start(encoding, onBytes, ['-reservoir', '0']);
