import { PassThrough } from 'node:stream';
import type { Entry } from '../../shared/entry';
import { UserError } from '../../shared/errors';
import { BYTES_PER_FRAME, CHANNELS, SAMPLE_RATE, toFrames } from '../audio/format';
import { decode } from '../ffmpeg/decode';
import { explainFailure } from '../ffmpeg/probe';
import type { Errand } from '../sources/http/fetch';
import { openAudio } from '../sources/open-audio';
import type { Resource } from './ranged';

const HEADER_BYTES = 44;
const FRAME_BYTES = BYTES_PER_FRAME / 2;
/** A WAV counts its bytes in 32 bits: six and three quarter hours. */
const MAX_FRAMES = Math.floor((2 ** 32 - HEADER_BYTES) / FRAME_BYTES);
const SILENCE = Buffer.alloc(64 * 1024);

function header(dataBytes: number): Buffer {
  const bytes = Buffer.from('RIFF____WAVEfmt ____________________data____');
  bytes.writeUInt32LE(dataBytes + HEADER_BYTES - 8, 4);
  bytes.writeUInt32LE(16, 16);
  bytes.writeUInt16LE(1, 20);
  bytes.writeUInt16LE(CHANNELS, 22);
  bytes.writeUInt32LE(SAMPLE_RATE, 24);
  bytes.writeUInt32LE(SAMPLE_RATE * FRAME_BYTES, 28);
  bytes.writeUInt16LE(FRAME_BYTES, 32);
  bytes.writeUInt16LE(16, 34);
  bytes.writeUInt32LE(dataBytes, 40);
  return bytes;
}

function to16Bits(samples: Float32Array): Buffer {
  const words = new Int16Array(samples.length);
  for (let index = 0; index < samples.length; index++) {
    words[index] = Math.max(-32768, Math.min(32767, Math.round((samples[index] as number) * 32768)));
  }
  return Buffer.from(words.buffer);
}

/** The entry's samples from a frame on, and then silence without end, since a stated length may be a little long. */
async function* samplesFrom(entry: Entry, frame: number, errand: Errand): AsyncGenerator<Buffer> {
  const { input } = await openAudio(entry.location, errand);
  errand.signal.throwIfAborted();
  const pcm = new PassThrough();
  const decoder = decode({
    input,
    fromFrame: toFrames(entry.startSeconds) + frame,
    toFrame: toFrames(entry.endSeconds ?? Number.POSITIVE_INFINITY),
    background: true,
    onAudio: (samples) => pcm.write(to16Bits(samples)),
  });
  errand.signal.addEventListener('abort', decoder.stop);
  void decoder.result.then(() => pcm.end());
  yield* pcm.on('drain', decoder.resume);
  const result = await decoder.result;
  if (result.kind !== 'done') throw new UserError(explainFailure(result));
  for (;;) yield SILENCE;
}

/** A WAV of audio that is at hand. */
export function wavOf(blocks: readonly Float32Array[]): Buffer {
  const data = Buffer.concat(blocks.map(to16Bits));
  return Buffer.concat([header(data.length), data]);
}

/** A WAV that exists only as it is read. Each byte stands for a known moment, so a player can seek by Range. */
export function virtualWav(entry: Entry, seconds: number, errand: Errand): Pick<Resource, 'type' | 'size' | 'read'> {
  const dataBytes = Math.min(MAX_FRAMES, toFrames(seconds)) * FRAME_BYTES;
  async function* read(start: number, end: number): AsyncGenerator<Buffer> {
    if (start < HEADER_BYTES) yield header(dataBytes).subarray(start, end + 1);
    if (end < HEADER_BYTES) return;
    const frame = Math.floor(Math.max(0, start - HEADER_BYTES) / FRAME_BYTES);
    let at = HEADER_BYTES + frame * FRAME_BYTES;
    for await (const chunk of samplesFrom(entry, frame, errand)) {
      yield chunk.subarray(Math.max(0, start - at), end + 1 - at);
      at += chunk.length;
      if (at > end) return;
    }
  }
  return { type: 'audio/wav', size: HEADER_BYTES + dataBytes, read };
}
