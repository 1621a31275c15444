import fs from 'node:fs/promises';
import { orAfter, systemTime } from '../audio/timebase';
import { bytesOf } from '../storage/on-disk';

const HEADER_BYTES = 27;
const MAX_PAGE_BYTES = 65_307;
const READ_BYTES = 2 ** 20;
/** Two links may share a serial number, so a file this small is searched whatever its ends say. */
const ALWAYS_SEARCHED_BYTES = 4 * 2 ** 20;
/** A first page that claims to end later than this was recorded from the middle of a stream. */
const MAX_PAGE_SECONDS = 30;
const DISK_PATIENCE_MS = 400;

export interface OggLink {
  startByte: number;
  endByte: number;
  seconds: number;
}

export const hasOggEnding = (file: string): boolean => /\.(og[gax]|opus)$/i.test(file);

/** What granule positions count in, from a stream's first packet. */
function clockOf(packet: Buffer): { rate: number; skipped: number } | null {
  const opening = packet.toString('latin1', 0, 8);
  if (opening === 'OpusHead' && packet.length >= 12) return { rate: 48_000, skipped: packet.readUInt16LE(10) };
  if (opening.startsWith('\x01vorbis') && packet.length >= 16) return { rate: packet.readUInt32LE(12), skipped: 0 };
  if (opening.startsWith('\x7fFLAC') && packet.length >= 30)
    return { rate: packet.readUIntBE(27, 3) >>> 4, skipped: 0 };
  return null;
}

async function readAt(file: fs.FileHandle, at: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, at);
  return buffer.subarray(0, bytesRead);
}

async function endsDiffer(location: string): Promise<boolean> {
  const file = await fs.open(bytesOf(location));
  try {
    const { size } = await file.stat();
    const head = await readAt(file, 0, HEADER_BYTES);
    if (head.length < HEADER_BYTES || head.toString('latin1', 0, 4) !== 'OggS') return false;
    if (size <= ALWAYS_SEARCHED_BYTES) return true;
    const tail = await readAt(file, size - 2 * MAX_PAGE_BYTES, 2 * MAX_PAGE_BYTES);
    const last = tail.lastIndexOf('OggS', -HEADER_BYTES);
    return last >= 0 && tail.readUInt32LE(last + 14) !== head.readUInt32LE(14);
  } finally {
    await file.close();
  }
}

async function* pagesOf(file: fs.FileHandle): AsyncGenerator<{ at: number; bytes: Buffer }> {
  for (let [offset, isLast] = [0, false]; !isLast; ) {
    const bytes = await readAt(file, offset, READ_BYTES);
    isLast = bytes.length < READ_BYTES;
    const limit = isLast ? bytes.length - HEADER_BYTES : READ_BYTES - MAX_PAGE_BYTES;
    let end = 0;
    for (let at = bytes.indexOf('OggS'); at >= 0 && at <= limit; at = bytes.indexOf('OggS', end)) {
      const bodyAt = at + HEADER_BYTES + bytes.readUInt8(at + 26);
      end = bytes.subarray(at + HEADER_BYTES, bodyAt).reduce((sum, size) => sum + size, bodyAt);
      yield { at: offset + at, bytes: bytes.subarray(at, end) };
    }
    offset += Math.max(end, limit);
  }
}

/** The links of a chained Ogg file, each as soon as its end is found. It gives nothing for a file with only one. */
export async function* oggLinks(location: string): AsyncGenerator<OggLink> {
  const mayBeChained = endsDiffer(location).catch(() => false);
  if (!(await orAfter(systemTime, DISK_PATIENCE_MS, mayBeChained, false))) return;
  const file = await fs.open(bytesOf(location));
  try {
    let link: OggLink = { startByte: 0, endByte: 0, seconds: 0 };
    let audio: { serial: number; rate: number; skipped: number; hasBegun: boolean } | null = null;
    let wasOpening = true;
    for await (const { at, bytes } of pagesOf(file)) {
      const [isOpening, serial] = [(bytes.readUInt8(5) & 2) !== 0, bytes.readUInt32LE(14)];
      if (isOpening && !wasOpening) {
        yield link;
        [link, audio] = [{ startByte: at, endByte: at, seconds: 0 }, null];
      }
      wasOpening = isOpening;
      link.endByte = at + bytes.length;
      const clock: ReturnType<typeof clockOf> =
        isOpening && !audio ? clockOf(bytes.subarray(HEADER_BYTES + bytes.readUInt8(26))) : null;
      if (clock?.rate) audio = { ...clock, serial, hasBegun: false };
      const granule = Number(bytes.readBigInt64LE(6));
      if (audio?.serial !== serial || granule <= 0) continue;
      if (!audio.hasBegun && granule > MAX_PAGE_SECONDS * audio.rate) audio.skipped = granule;
      audio.hasBegun = true;
      link.seconds = Math.max(0, granule - audio.skipped) / audio.rate;
    }
    if (link.startByte > 0) yield link;
  } finally {
    await file.close();
  }
}

/** `null` unless the file is chained. */
export async function chainedSeconds(location: string): Promise<number | null> {
  let seconds = 0;
  if (hasOggEnding(location)) for await (const link of oggLinks(location)) seconds += link.seconds;
  return seconds || null;
}
