import fs, { type FileHandle } from 'node:fs/promises';
import { bytesOf } from '../storage/on-disk';

const MAX_INDEX_BYTES = 32 * 1024 * 1024;
const MAX_TOP_LEVEL_BOXES = 64;

function* boxes(parent: Buffer | undefined, type: string): Generator<Buffer> {
  for (let at = 0; parent && at + 8 <= parent.length; ) {
    const size = parent.readUInt32BE(at);
    if (size < 8) return;
    if (parent.toString('latin1', at + 4, at + 8) === type) yield parent.subarray(at + 8, at + size);
    at += size;
  }
}

function find(parent: Buffer, ...path: string[]): Buffer | undefined {
  return path.reduce<Buffer | undefined>((box, type) => boxes(box, type).next().value, parent);
}

/** `mvhd` and `mdhd` share a layout, whose times are 64 bits wide in version 1. */
function timing(header: Buffer): { timescale: number; duration: number } {
  return header[0] === 1
    ? { timescale: header.readUInt32BE(20), duration: Number(header.readBigUInt64BE(24)) }
    : { timescale: header.readUInt32BE(12), duration: header.readUInt32BE(16) };
}

function lengthFromIndex(moov: Buffer): number | null {
  const track = [...boxes(moov, 'trak')].find((trak) => find(trak, 'mdia', 'hdlr')?.includes('soun'));
  const [movieHeader, mediaHeader] = [find(moov, 'mvhd'), track && find(track, 'mdia', 'mdhd')];
  // The index of a fragmented file covers only its first fragment.
  if (!track || !movieHeader || !mediaHeader || find(moov, 'mvex')) return null;
  const media = timing(mediaHeader);

  const edits = find(track, 'edts', 'elst');
  if (edits?.[0] === 0 && edits.readUInt32BE(4) === 1) {
    const edited = edits.readUInt32BE(8) / timing(movieHeader).timescale;
    // The edit may be rounded up to a millisecond; the media's own length is exact unless it counts the padding.
    const unprimed = (media.duration - edits.readInt32BE(12)) / media.timescale;
    return Math.abs(edited - unprimed) < 0.001 ? unprimed : edited;
  }
  const iTunes = /iTunSMPB.{16,24}?[\da-f]{8} [\da-f]{8} [\da-f]{8} ([\da-f]{16})/is.exec(moov.toString('latin1'));
  const length = iTunes?.[1] ? Number.parseInt(iTunes[1], 16) / media.timescale : 0;
  // Padding is a frame or two. A tag that says otherwise was copied from another file.
  return media.duration / media.timescale - length < 0.25 ? length : null;
}

async function readIndex(file: FileHandle): Promise<Buffer | null> {
  const head = Buffer.alloc(16);
  for (let at = 0, seen = 0; seen < MAX_TOP_LEVEL_BOXES; seen++) {
    if ((await file.read(head, 0, 16, at)).bytesRead < 16) return null;
    const type = head.toString('latin1', 4, 8);
    const size = head.readUInt32BE(0) === 1 ? Number(head.readBigUInt64BE(8)) : head.readUInt32BE(0);
    if (size < 8 || (seen === 0 && type !== 'ftyp')) return null;
    if (type === 'moov') {
      return size > MAX_INDEX_BYTES ? null : (await file.read(Buffer.alloc(size - 8), 0, size - 8, at + 8)).buffer;
    }
    at += size;
  }
  return null;
}

/**
 * The exact playing time of an MP4 in seconds, or `null` for any other file. ffmpeg 5 drops the AAC encoder's
 * lead-in but keeps its padding, which would leave a gap of up to 23 ms after every such track.
 */
export async function exactMp4Length(location: string): Promise<number | null> {
  let file: FileHandle | undefined;
  try {
    file = await fs.open(bytesOf(location));
    const index = await readIndex(file);
    const length = index && lengthFromIndex(index);
    return length && length > 0 && Number.isFinite(length) ? length : null;
  } catch {
    // The decoder will meet the same fault and report it.
    return null;
  } finally {
    await file?.close();
  }
}
