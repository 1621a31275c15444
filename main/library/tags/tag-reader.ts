import fs from 'node:fs';
import { type IAudioMetadata, type IOptions, parseFromTokenizer } from 'music-metadata';
import { AbstractRandomAccessTokenizer, EndOfStreamError, type IRandomAccessFileInfo } from 'strtok3';

export { parseFile, selectCover } from 'music-metadata';

const WINDOW_BYTES = 2 ** 14;

class WaitingTokenizer extends AbstractRandomAccessTokenizer {
  private readonly window = Buffer.allocUnsafe(WINDOW_BYTES);
  private from = 0;
  private to = 0;

  constructor(
    private readonly descriptor: number,
    readonly fileInfo: IRandomAccessFileInfo,
  ) {
    super();
  }

  protected async readAt(
    target: Uint8Array,
    { position, length, mayBeLess }: { position: number; length: number; mayBeLess?: boolean },
  ): Promise<number> {
    const end = Math.max(position, Math.min(position + length, this.fileInfo.size));
    if (end - position < length && !mayBeLess) throw new EndOfStreamError();
    if (length > WINDOW_BYTES) return fs.readSync(this.descriptor, target, 0, length, position);
    if (position < this.from || end > this.to) {
      // The tags at the end of a file are read backwards.
      this.from = Math.max(0, Math.min(position, this.fileInfo.size - WINDOW_BYTES));
      this.to = this.from + fs.readSync(this.descriptor, this.window, 0, WINDOW_BYTES, this.from);
    }
    return position < this.to
      ? this.window.copy(target, 0, position - this.from, Math.min(end, this.to) - this.from)
      : 0;
  }
}

/** Several times as fast as `parseFile`, which hands each small read to another thread. It holds up its own. */
export async function parseFileWaiting(path: string, options: IOptions): Promise<IAudioMetadata> {
  const descriptor = fs.openSync(path, 'r');
  try {
    const tokenizer = new WaitingTokenizer(descriptor, { path, size: fs.fstatSync(descriptor).size });
    return await parseFromTokenizer(tokenizer, options);
  } finally {
    fs.closeSync(descriptor);
  }
}
