import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import * as z from 'zod';
import { shapeSchema } from '../../../shared/shape';
import { type Stamp, stampOf } from '../../sources/file-problem';
import { type Analysis, analyse, type Span } from './analyse';

/** Raised whenever the analysers would give another result. */
const VERSION = 1;
const MAX_FILES = 10_000;
const PRUNE_EVERY = 100;

const schema = z.object({
  version: z.literal(VERSION),
  seconds: z.number(),
  loudness: z.number().nullable(),
  bpm: z.number().nullable(),
  shape: shapeSchema,
  waveform: z.string(),
});

/** Past the limit, the oldest tenth goes. */
async function prune(folder: string): Promise<void> {
  const files = (await fs.readdir(folder)).map((name) => path.join(folder, name));
  if (files.length <= MAX_FILES) return;
  const dated: { file: string; at: number }[] = [];
  for (const file of files) dated.push({ file, at: (await stampOf(file))?.changedAt ?? 0 });
  dated.sort((a, b) => b.at - a.at);
  for (const { file } of dated.slice(MAX_FILES * 0.9)) await fs.rm(file, { force: true });
}

type Version = Pick<Stamp, 'size' | 'changedAt'>;

function hashOf({ location, startSeconds, endSeconds }: Span, { size, changedAt }: Version): Buffer {
  const key = JSON.stringify([location, startSeconds, endSeconds, size, Math.round(changedAt)]);
  return createHash('sha256').update(key).digest();
}

const fileFor = (folder: string, hash: Buffer): string => path.join(folder, `${hash.toString('hex', 0, 12)}.json`);

/** For a file that has moved. One that was never analysed has nothing to carry. */
export async function carryAnalysis(folder: string, ...fromAndTo: (Version & { location: string })[]): Promise<void> {
  const [from = '', to = ''] = fromAndTo.map((file) =>
    fileFor(folder, hashOf({ location: file.location, startSeconds: 0, endSeconds: null }, file)),
  );
  await fs.rename(from, to).catch(() => {});
}

/** From `folder` if this version of the file has been analysed. Trouble with the folder only means doing it again. */
export async function cachedAnalysis(
  { span, folder }: { span: Span; folder: string | null },
  signal?: AbortSignal,
): Promise<Analysis> {
  const stamp = folder && (await stampOf(span.location));
  if (!folder || !stamp) return analyse(span, signal);
  const hash = hashOf(span, stamp);
  const file = fileFor(folder, hash);
  const read = fs.readFile(file, 'utf8').then((text) => schema.parse(JSON.parse(text)));
  const known = await read.catch(() => null);
  if (known) return known;
  const analysis = await analyse(span, signal);
  try {
    await fs.mkdir(folder, { recursive: true, mode: 0o700 });
    await fs.writeFile(file, JSON.stringify({ version: VERSION, ...analysis }), { mode: 0o600 });
    if (hash.readUInt16BE() % PRUNE_EVERY === 0) await prune(folder);
  } catch {
    // The analysis is good without it.
  }
  return analysis;
}
