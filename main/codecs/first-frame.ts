import { readAdtsHeader } from './adts-framer';
import { readMp3Header } from './mp3-frame';

/** No station's frame is longer, so the first whole one begins within this. */
const MAX_FRAME_BYTES = 2048;
/** Frames inside a container are broken up sooner than this. */
const PROOF_BYTES = 3 * MAX_FRAME_BYTES;
const LONGEST_HEADER_BYTES = 7;

function isRunOfFrames(bytes: Buffer, from: number, readHeader: typeof readAdtsHeader): boolean {
  for (let at = from; at < PROOF_BYTES; ) {
    const header = readHeader(bytes, at);
    if (!header || header.length > MAX_FRAME_BYTES) return false;
    at += header.length;
  }
  return true;
}

function firstFrameIn(bytes: Buffer): number {
  for (let at = 0; at < MAX_FRAME_BYTES; at++)
    if (isRunOfFrames(bytes, at, readMp3Header) || isRunOfFrames(bytes, at, readAdtsHeader)) return at;
  return 0;
}

/**
 * Drops the broken frame that an MP3 or AAC station is joined in. With it, ffmpeg would want 128 kB before it believed
 * the format, which is 8 s at 128 kbit/s. Anything else passes whole.
 */
export async function* fromFirstFrame(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer | null = Buffer.alloc(0);
  try {
    for await (const chunk of chunks) {
      const bytes: Buffer = held ? Buffer.concat([held, chunk]) : chunk;
      const isOpening: boolean = held !== null;
      held = isOpening && bytes.length < PROOF_BYTES + LONGEST_HEADER_BYTES ? bytes : null;
      if (!held) yield isOpening ? bytes.subarray(firstFrameIn(bytes)) : bytes;
    }
  } finally {
    if (held?.length) yield held;
  }
}
