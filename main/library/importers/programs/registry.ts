import { createReadStream } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import iconv from 'iconv-lite';
import { UserError } from '../../../../shared/errors';
import { endingOf } from '../../../playlist/file-kinds';
import { LimitError } from '../../../playlist/limits';
import { bytesOf } from '../../../storage/on-disk';
import { Collection, type Export, type Program } from './collection';
import { itunes } from './itunes';
import { mixxx } from './mixxx';
import { rekordbox } from './rekordbox';
import { rekordboxText } from './rekordbox-text';
import { SERATO_DATABASE, seratoCrate, seratoDatabase } from './serato';
import { traktor } from './traktor';
import { UNPLAYABLE } from './unplayable';

const READABLE = [rekordbox, rekordboxText, traktor, itunes, seratoCrate, seratoDatabase, mixxx];
const PROGRAMS: Program[] = [...READABLE, ...UNPLAYABLE];
export const LIBRARY_ENDINGS = [...new Set(READABLE.flatMap(({ endings }) => endings))].filter(Boolean);

const OPENING_BYTES = 8192;
const [MAX_STREAMED_MEGABYTES, MAX_WHOLE_MEGABYTES] = [500, 32];

/** By its name alone. */
export const mayBeLibrary = (file: string): boolean =>
  endingOf(file)
    ? PROGRAMS.some(({ endings }) => endings.includes(endingOf(file)))
    : path.basename(file) === SERATO_DATABASE;

function encodingOf(opening: Buffer): string {
  const [mark, zeros] = [opening.toString('hex', 0, 4), [0, 1].map((at) => opening[at] === 0)];
  if (mark === 'fffe0000' || mark === '0000feff') return 'utf32';
  if (/^(fffe|feff)/.test(mark) || zeros.includes(true)) return 'utf16';
  const stated = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(opening.toString('latin1'))?.[1] ?? '';
  // A file that an editor has saved as UTF-8 may still say UTF-16.
  return iconv.encodingExists(stated) && !/^utf/i.test(stated) ? stated : 'utf8';
}

async function exportOf(file: string, signal?: AbortSignal): Promise<Export | null> {
  const stats = await fs.stat(bytesOf(file)).catch(() => null);
  const opening =
    stats?.isFile() && (await buffer(createReadStream(bytesOf(file), { end: OPENING_BYTES })).catch(() => null));
  if (!stats || !opening) return null;
  const encoding = encodingOf(opening);
  function refuseOver(megabytes: number): void {
    if ((stats?.size ?? 0) > megabytes * 2 ** 20) throw new LimitError(`It is over the limit of ${megabytes} MB.`);
  }
  return {
    path: file,
    name: path.basename(file),
    ending: endingOf(file),
    opening: iconv.decode(opening, encoding),
    beside: (relative) => exportOf(path.join(path.dirname(file), relative), signal),
    async bytes(maxMegabytes = MAX_WHOLE_MEGABYTES) {
      refuseOver(maxMegabytes);
      return fs.readFile(bytesOf(file));
    },
    async *text() {
      refuseOver(MAX_STREAMED_MEGABYTES);
      const decoder = iconv.getDecoder(encoding as Parameters<typeof iconv.getDecoder>[0]);
      for await (const chunk of createReadStream(bytesOf(file), { signal })) yield decoder.write(chunk);
      yield decoder.end() ?? '';
    },
  };
}

/** `null` if it is no file of another program's that we know. It is only read. Throws a UserError. */
export async function readLibrary(
  file: string,
  signal?: AbortSignal,
): Promise<{ collection: Collection; program: Program } | null> {
  const found = mayBeLibrary(file) ? await exportOf(file, signal) : null;
  const program = found && PROGRAMS.find((each) => each.endings.includes(found.ending) && each.recognises(found));
  if (!found || !program) return null;
  const collection = new Collection();
  await program.read(found, collection);
  if (collection.tracks.size === 0) throw new UserError('It names no music files.');
  return { collection, program };
}
