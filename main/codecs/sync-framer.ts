import type { Frame, Framer } from './frame';

export interface FrameHeader {
  length: number;
  seconds: number;
}

/** For formats in which each frame opens with a sync word and its length. Bytes between frames are dropped. */
export class SyncFramer implements Framer {
  private pending: Buffer = Buffer.alloc(0);

  constructor(
    private readonly headerBytes: number,
    private readonly readHeader: (bytes: Buffer, at: number) => FrameHeader | null,
  ) {}

  push(chunk: Buffer): Frame[] {
    const bytes = this.pending.length > 0 ? Buffer.concat([this.pending, chunk]) : chunk;
    const frames: Frame[] = [];
    let at = 0;
    while (at + this.headerBytes <= bytes.length) {
      const header = this.readHeader(bytes, at);
      if (!header) {
        at++;
        continue;
      }
      if (at + header.length > bytes.length) break;
      frames.push({ data: bytes.subarray(at, at + header.length), seconds: header.seconds });
      at += header.length;
    }
    this.pending = bytes.subarray(at);
    return frames;
  }
}
