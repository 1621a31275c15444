import fs from 'node:fs/promises';
import { UserError } from '../../../shared/errors';
import { readingsOf } from '../../codecs/text/readings';
import { bytesOf } from '../../storage/on-disk';
import { creditOf } from './source';
import type { TitleFile } from './watch-files';

const TAIL_BYTES = 2 ** 16;
const LINES_OF_A_NOTE = 3;

/** The last 64 KB, in whatever encoding they have. */
export async function endOfText(file: string): Promise<string> {
  const handle = await fs.open(bytesOf(file));
  try {
    const { size } = await handle.stat();
    // It starts on a whole character of UTF-16 or UTF-32.
    const from = Math.max(0, Math.ceil((size - TAIL_BYTES) / 4) * 4);
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(size - from), 0, size - from, from);
    const [read] = readingsOf(buffer.subarray(0, bytesRead), '');
    return read?.() ?? '';
  } finally {
    await handle.close();
  }
}

/** The first line; but of a log, which is longer or grows at its end, the last. */
export const textFile: TitleFile = {
  isHistory: false,
  takes: () => true,
  reader() {
    let [before, isLog] = [[] as string[], false];
    return async (file) => {
      const text = await endOfText(file);
      if (/[^\P{Cc}\s]/u.test(text.slice(-1000))) throw new UserError('It is not a text file.');
      const lines = text.split(/[\r\n]+/).filter((line) => line.trim());
      const goesOn = before.length > 0 && before.every((line, index) => line === lines[index]);
      const hasNewTop = before.length > 0 && lines[1] === before[0] && !goesOn;
      isLog = goesOn ? isLog || lines.length > before.length : !hasNewTop && lines.length > LINES_OF_A_NOTE;
      before = lines;
      // VirtualDJ's track list has the time of day first.
      return creditOf(lines.at(isLog ? -1 : 0)?.replace(/^\d\d:\d\d : /, ''));
    };
  },
};
