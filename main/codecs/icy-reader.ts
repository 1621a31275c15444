import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { likeliestCodePage } from './text/tag-text';

/** Stations send UTF-8 or a legacy code page, and Icecast writes what does not fit as `&#8217;`. */
export function decodeIcyText(bytes: Buffer): string {
  return (isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, likeliestCodePage(bytes)))
    .replace(/&#(\d{1,6});/g, (_, code) => String.fromCodePoint(Number(code)))
    .trim();
}

/** Takes the title blocks out of a stream that has one after every `interval` bytes of audio. */
export class IcyReader {
  private audioLeft: number;
  private block: Buffer = Buffer.alloc(0);

  constructor(
    private readonly interval: number,
    private readonly onTitle: (title: string) => void,
  ) {
    this.audioLeft = interval;
  }

  /** Returns the audio. */
  push(chunk: Buffer): Buffer {
    const audio: Buffer[] = [];
    for (let rest = chunk; rest.length > 0; ) {
      const blockLength = 1 + 16 * (this.block[0] ?? rest[0] ?? 0);
      const piece = rest.subarray(0, this.audioLeft || blockLength - this.block.length);
      rest = rest.subarray(piece.length);
      if (this.audioLeft > 0) {
        audio.push(piece);
        this.audioLeft -= piece.length;
      } else {
        this.block = Buffer.concat([this.block, piece]);
        if (this.block.length === blockLength) this.finishBlock();
      }
    }
    return Buffer.concat(audio);
  }

  private finishBlock(): void {
    // A title is not escaped, so it ends only where the block or the next field begins.
    const title = /StreamTitle='(.*?)';(?:\w+='|\0|$)/s.exec(decodeIcyText(this.block.subarray(1)))?.[1];
    if (title !== undefined) this.onTitle(title);
    this.block = Buffer.alloc(0);
    this.audioLeft = this.interval;
  }
}
