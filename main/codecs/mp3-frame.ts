import type { Encoding } from '../../shared/encoding';
import type { Frame } from './frame';
import type { FrameHeader } from './sync-framer';

export const MP3_HEADER_BYTES = 4;
export const MAX_BORROWED_BYTES = 511;
const MPEG1_KBPS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KBPS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG1_RATES = [44100, 48000, 32000];
/** By the header's version bits: MPEG 2.5, reserved, MPEG 2, MPEG 1. */
const RATE_DIVISORS = [4, 0, 2, 1];
const MONO = 3;

export interface Mp3Header extends FrameHeader {
  sampleRate: number;
  channels: number;
  /** Where the side information, which says how to read the audio, starts and ends in the frame. */
  sideFrom: number;
  sideTo: number;
}

export function readMp3Header(bytes: Buffer, at: number): Mp3Header | null {
  if (bytes[at] !== 0xff || at + MP3_HEADER_BYTES > bytes.length) return null;
  const header = bytes.readUInt32BE(at);
  const isLayer3 = header >>> 21 === 0x7ff && ((header >>> 17) & 3) === 1;
  const divisor = RATE_DIVISORS[(header >>> 19) & 3];
  const kbps = (divisor === 1 ? MPEG1_KBPS : MPEG2_KBPS)[(header >>> 12) & 15];
  const baseRate = MPEG1_RATES[(header >>> 10) & 3];
  if (!isLayer3 || !divisor || !kbps || !baseRate) return null;
  const samples = divisor === 1 ? 1152 : 576;
  const sampleRate = baseRate / divisor;
  const channels = ((header >>> 6) & 3) === MONO ? 1 : 2;
  const sideFrom = MP3_HEADER_BYTES + ((header >>> 16) & 1 ? 0 : 2);
  const sideTo = sideFrom + (divisor === 1 ? 2 + 15 * channels : 1 + 8 * channels);
  const length = Math.floor((samples * kbps * 125) / sampleRate) + ((header >>> 9) & 1);
  return { length, seconds: samples / sampleRate, sampleRate, channels, sideFrom, sideTo };
}

export function silentMp3Frame({ bitrate, sampleRate, channels }: Encoding): Frame {
  const isMpeg1 = MPEG1_RATES.includes(sampleRate);
  const kbpsIndex = (isMpeg1 ? MPEG1_KBPS : MPEG2_KBPS).indexOf(bitrate);
  const rateIndex = MPEG1_RATES.indexOf(isMpeg1 ? sampleRate : sampleRate * 2);
  const header = Buffer.of(
    0xff,
    isMpeg1 ? 0xfb : 0xf3,
    (kbpsIndex << 4) | (rateIndex << 2),
    (channels === 1 ? MONO : 1) << 6,
  );
  const { length, seconds } = readMp3Header(header, 0) as Mp3Header;
  return { data: Buffer.concat([header], length), seconds };
}

/** A frame may keep the start of its audio in earlier frames: `borrowed` bytes. It has room for `own` itself. */
export function reservoirOf({ data }: Frame): { borrowed: number; own: number } {
  const { sampleRate, sideFrom, sideTo, length } = readMp3Header(data, 0) as Mp3Header;
  const borrowed = data.readUInt16BE(sideFrom) >>> (MPEG1_RATES.includes(sampleRate) ? 7 : 8);
  return { borrowed, own: length - sideTo };
}

/** The same frame as silence, still holding what later frames borrow from it. */
export function mutedMp3Frame({ data, seconds }: Frame): Frame {
  const { sideTo } = readMp3Header(data, 0) as Mp3Header;
  const muted = Buffer.from(data).fill(0, MP3_HEADER_BYTES, sideTo);
  // Its checksum, if it had one, would no longer match.
  (muted[1] as number) |= 1;
  return { data: muted, seconds };
}

/** Digital silence: the frame's first channel has no bits of audio. */
export function isSilentMp3Frame({ data }: Frame): boolean {
  const { sampleRate, channels, sideFrom } = readMp3Header(data, 0) as Mp3Header;
  const bit = MPEG1_RATES.includes(sampleRate) ? 16 + 2 * channels : 8 + channels;
  return ((data.readUInt32BE(sideFrom) >>> (20 - bit)) & 0xfff) === 0;
}
