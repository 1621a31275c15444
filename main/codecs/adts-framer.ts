import { type FrameHeader, SyncFramer } from './sync-framer';

const HEADER_BYTES = 7;
const RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000];

export function readAdtsHeader(bytes: Buffer, at: number): FrameHeader | null {
  const rate = RATES[(bytes.readUInt8(at + 2) >>> 2) & 15];
  const length = (bytes.readUInt32BE(at + 2) >>> 5) & 0x1fff;
  if ((bytes.readUInt16BE(at) & 0xfff6) !== 0xfff0 || !rate || length < HEADER_BYTES) return null;
  return { length, seconds: (1024 * ((bytes.readUInt8(at + 6) & 3) + 1)) / rate };
}

/** AAC, as radio servers carry it. */
export class AdtsFramer extends SyncFramer {
  constructor() {
    super(HEADER_BYTES, readAdtsHeader);
  }
}
