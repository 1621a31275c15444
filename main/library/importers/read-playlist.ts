import fs from 'node:fs/promises';
import { UserError } from '../../../shared/errors';
import { type Reading, readingsOf } from '../../codecs/text/readings';
import type { Listed } from '../../playlist/formats/format';
import { formatOf } from '../../playlist/formats/registry';
import { refuseIfTooMany } from '../../playlist/limits';
import { describeFileError } from '../../sources/file-problem';
import { isHlsPlaylist } from '../../sources/hls/hls-playlist';
import { bytesOf } from '../../storage/on-disk';
import type { Disk } from './disk';
import { isRemote, References } from './references';

const MAX_MEGABYTES = 32;
/** So many names outside ASCII are looked for under each reading, among so many items. */
const WITNESSES = 30;
const MAX_ITEMS_SAMPLED = 2000;

export type Breathe = () => Promise<void> | undefined;

export interface PlaylistFile {
  /** It describes one stream, in segments. */
  isHls: boolean;
  items: Iterable<Listed>;
  references: References;
}

async function readBytes(file: string): Promise<Buffer> {
  try {
    const stats = await fs.stat(bytesOf(file));
    if (!stats.isFile()) throw new UserError('It is not an ordinary file.');
    if (stats.size > MAX_MEGABYTES * 2 ** 20)
      throw new UserError(`It is over the limit of ${MAX_MEGABYTES} MB for a playlist.`);
    return await fs.readFile(bytesOf(file));
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(describeFileError(error));
  }
}

function open(reading: Reading, file: string, disk: Disk): PlaylistFile {
  const text = reading();
  if (text.includes('\0')) throw new UserError('It is not a text file, so it cannot be a playlist.');
  const format = formatOf(text, file);
  if (!format.isXml && /^\s*<(!doctype|html|\?xml)/i.test(text))
    throw new UserError('It is a web page or other markup, not a playlist.');
  const isHls = isHlsPlaylist(text);
  if (!isHls) for (const marks of format.entryMarks) refuseIfTooMany(text, marks);
  return { isHls, items: format.parse(text), references: new References(file, format, disk) };
}

/** The share of the names outside ASCII that exist; `null` if there are none to go by. */
async function shareFound({ items, references }: PlaylistFile, breathe: Breathe): Promise<number | null> {
  let [seen, tried, found] = [0, 0, 0];
  for (const { reference } of items) {
    if (++seen > MAX_ITEMS_SAMPLED || tried === WITNESSES) break;
    await breathe();
    if (/^[ -~]*$/.test(reference) || isRemote(reference)) continue;
    tried++;
    if (await references.find(reference)) found++;
  }
  return tried > 0 ? found / tried : null;
}

/** Opens a playlist in the encoding under which most of its files exist. Throws a UserError. */
export async function readPlaylist(file: string, disk: Disk, breathe: Breathe): Promise<PlaylistFile> {
  let best: { reading: Reading; share: number } | undefined;
  for (const reading of readingsOf(await readBytes(file), file)) {
    const share = await shareFound(open(reading, file, disk), breathe);
    if (!best || (share ?? 0) > best.share) best = { reading, share: share ?? 1 };
    if (best.share > 0.9) break;
  }
  return open(best?.reading ?? String, file, disk);
}
