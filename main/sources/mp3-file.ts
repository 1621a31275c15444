import fs, { type FileHandle } from 'node:fs/promises';
import type { Encoding } from '../../shared/encoding';
import { type Mp3Header, readMp3Header } from '../codecs/mp3-frame';

/** How far past its tags a file's first frame may be. */
const SEARCH_BYTES = 16_384;
/** So many frames in a row are no accident. */
const PROOF_FRAMES = 3;
const [ID3V2_HEADER, ID3V1, APE_FOOTER, LYRICS_FOOTER] = [10, 128, 32, 15];

export type Mp3Layout = Pick<Encoding, 'sampleRate' | 'channels'>;

export function readMatchingHeader(bytes: Buffer, at: number, { sampleRate, channels }: Mp3Layout): Mp3Header | null {
  const header = readMp3Header(bytes, at);
  return header?.sampleRate === sampleRate && header.channels === channels ? header : null;
}

async function readAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, Math.max(0, position));
  return buffer.subarray(0, bytesRead);
}

function leadingTagLength(bytes: Buffer): number {
  if (bytes.length < ID3V2_HEADER || bytes.toString('latin1', 0, 3) !== 'ID3') return 0;
  return ID3V2_HEADER + bytes.subarray(6, 10).reduce((size, byte) => size * 128 + (byte & 127), 0);
}

/** Given a file's last 128 bytes. */
function trailingTagLength(bytes: Buffer): number {
  const text = bytes.toString('latin1');
  if (text.length < ID3V1) return 0;
  if (text.startsWith('APETAGEX', ID3V1 - APE_FOOTER)) {
    const hasHeader = bytes.readInt32LE(ID3V1 - 12) < 0;
    return bytes.readUInt32LE(ID3V1 - 20) + (hasHeader ? APE_FOOTER : 0);
  }
  if (/\d{6}LYRICS200$/.test(text)) return Number(text.slice(-LYRICS_FOOTER, -9)) + LYRICS_FOOTER;
  return text.startsWith('TAG') ? ID3V1 : 0;
}

function startsRun(bytes: Buffer, at: number, layout: Mp3Layout, frames = PROOF_FRAMES): boolean {
  const header = readMatchingHeader(bytes, at, layout);
  return header !== null && (frames === 1 || startsRun(bytes, at + header.length, layout, frames - 1));
}

/** A Xing, Info or VBRI frame holds the file's length, which would mislead a listener's player. */
function isIndexFrame(frame: Buffer, { sideFrom, sideTo }: Mp3Header): boolean {
  const marks = [sideTo, 4 + sideTo - sideFrom, 36].map((at) => frame.toString('latin1', at, at + 4));
  return marks.some((mark) => ['Xing', 'Info', 'VBRI'].includes(mark));
}

/** Where a file's audio frames are, between its tags; `null` unless it is an MP3 of this layout. */
export async function findMp3Audio(file: string, layout: Mp3Layout): Promise<{ start: number; end: number } | null> {
  const handle = await fs.open(file);
  try {
    let [start, end] = [0, (await handle.stat()).size];
    for (let length = 1; length > 0; start += length)
      length = leadingTagLength(await readAt(handle, start, ID3V2_HEADER));
    for (let length = 1; length > 0 && end > start; end -= length)
      length = trailingTagLength(await readAt(handle, end - ID3V1, ID3V1));
    const opening = await readAt(handle, start, SEARCH_BYTES);
    // Another container may hold MP3 frames with its own bytes among them.
    const reach =
      /\.mp3$/i.test(file) && !/^RIFF|^.{4}ftyp/s.test(opening.toString('latin1', 0, 8)) ? opening.length : 1;
    for (let at = 0; at < reach; at++) {
      if (!startsRun(opening, at, layout)) continue;
      const first = readMp3Header(opening, at) as Mp3Header;
      start += at + (isIndexFrame(opening.subarray(at), first) ? first.length : 0);
      return end > start ? { start, end } : null;
    }
    return null;
  } finally {
    await handle.close();
  }
}
