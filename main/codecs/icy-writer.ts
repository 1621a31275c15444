import type { TitledFrame } from './frame';

export const fitsLatin1 = (text: string): boolean => !/[\u0100-\uffff]/.test(text);

/** Makes a title safe for `StreamTitle='…';`, which has no escaping: players stop reading at the first `';`. */
export function icyTitle(title: string): string {
  return title
    .normalize()
    .replace(/\p{Cs}/gu, '')
    .replace(/\p{Cc}+/gu, ' ')
    .replaceAll("';", "' ;")
    .trim();
}

export const ICY_INTERVAL = 16_000;
/** A block holds 4080 bytes, and a character takes four at most. */
const MAX_TITLE_CHARACTERS = 1000;

function titleBlock(title: string): Buffer {
  const text = Buffer.from(`StreamTitle='${[...icyTitle(title)].slice(0, MAX_TITLE_CHARACTERS).join('')}';`);
  const sixteens = Math.ceil(text.length / 16);
  return Buffer.concat([Buffer.of(sixteens), text], 1 + sixteens * 16);
}

/** Puts a title block into one listener's stream after every interval; it is empty while the title stays the same. */
export class IcyWriter {
  private untilBlock = ICY_INTERVAL;
  private sentTitle = '';

  weave(frames: readonly TitledFrame[]): Buffer {
    const pieces: Buffer[] = [];
    for (const { data, title } of frames) {
      let rest = data;
      while (rest.length >= this.untilBlock) {
        pieces.push(rest.subarray(0, this.untilBlock), title === this.sentTitle ? Buffer.of(0) : titleBlock(title));
        rest = rest.subarray(this.untilBlock);
        this.untilBlock = ICY_INTERVAL;
        this.sentTitle = title;
      }
      pieces.push(rest);
      this.untilBlock -= rest.length;
    }
    return Buffer.concat(pieces);
  }
}
