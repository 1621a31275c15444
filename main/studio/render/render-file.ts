import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import pLimit from 'p-limit';
import { airTitle, type Entry, playingSeconds } from '../../../shared/entry';
import { codeOf, UserError } from '../../../shared/errors';
import { isUrl, withoutSecrets } from '../../../shared/location';
import { formatDuration } from '../../../shared/wording';
import {
  addMetadata,
  type Chapter,
  FILE_KINDS,
  type FileKind,
  metadataFor,
  writeAudioFile,
} from '../../ffmpeg/audio-file';
import { chore } from '../../library/chores';
import { cueHeader, cueTrack } from '../../outputs/cue-sheet';
import { endingOf } from '../../playlist/file-kinds';
import { formatByEnding } from '../../playlist/formats/registry';
import { stampOf } from '../../sources/file-problem';
import { MixDown, type Treatment } from './mix-down';

const READERS = 4;

export interface RenderRequest {
  entries: readonly Entry[];
  file: string;
  bitrate?: number;
  /** Files that must not be written over, besides the entries' own. */
  inputs?: readonly string[];
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress(share: number): void;
  onSkipped(entry: Entry, problem: string): void;
}

export interface Rendered {
  file: string;
  sheet: string;
  seconds: number;
  chapters: Chapter[];
}

export const tracklistOf = ({ chapters }: Rendered): string =>
  chapters.map(({ startSeconds, title }) => `${formatDuration(startSeconds)} ${title}`).join('\n');

export function kindOf(file: string): FileKind {
  const ending = endingOf(file);
  if (Object.hasOwn(FILE_KINDS, ending)) return FILE_KINDS[ending] as FileKind;
  throw new UserError(`The file’s name must end in one of .${Object.keys(FILE_KINDS).join(', .')}.`);
}

/** With their tags read. A URL is asked each time, since only that shows whether it has an end. */
async function playable({ entries, signal, onSkipped }: RenderRequest): Promise<Entry[]> {
  const read = await pLimit(READERS).map(entries, async (entry) => {
    signal.throwIfAborted();
    const isKnown = entry.problem || (entry.inspected && !isUrl(entry.location));
    return isKnown ? entry : { ...entry, ...(await chore('inspect', entry)) };
  });
  const live = read.find(
    ({ location, problem, durationSeconds }) =>
      !problem && durationSeconds === null && (isUrl(location) || formatByEnding(location)),
  );
  if (live)
    throw new UserError(
      `“${airTitle(live)}” (${withoutSecrets(live.location)}) is a live stream, which has no end. Take it out of the list first.`,
    );
  for (const entry of read) if (entry.problem) onSkipped(entry, entry.problem);
  return read.filter(({ problem }) => !problem);
}

async function refuseToReplace(file: string, sources: readonly string[]): Promise<void> {
  const stamp = await stampOf(file);
  if (!stamp) return;
  if (!(await fs.stat(file)).isFile()) throw new UserError(`${file} is not an ordinary file. Choose another name.`);
  for (const source of new Set(sources)) {
    const other = isUrl(source) ? null : await stampOf(source);
    if (other?.inode === stamp.inode && other.size === stamp.size && other.changedAt === stamp.changedAt)
      throw new UserError(
        `${path.basename(file)} is part of the show, and would be written over. Choose another name.`,
      );
  }
}

/** The show as one file, with a cue sheet beside it. Neither appears until both are whole. Throws a UserError. */
export async function renderFile(request: RenderRequest, treatment: Treatment): Promise<Rendered> {
  const { file, signal, onProgress } = request;
  const { dir, name } = path.parse(file);
  const [usual, sheet] = [kindOf(file), path.join(dir, `${name}.cue`)];
  const kind = { ...usual, bitrate: usual.bitrate && (request.bitrate ?? usual.bitrate) };
  const sources = [...request.entries.map(({ location }) => location), ...(request.inputs ?? [])];
  for (const each of [file, sheet]) await refuseToReplace(each, sources);
  const entries = await playable(request);
  const expected = entries.reduce((sum, entry) => sum + (playingSeconds(entry) ?? 0), 0);
  const mix = new MixDown(entries, treatment);
  mix.onSkipped = request.onSkipped;
  async function* blocks(): AsyncGenerator<Float32Array> {
    for await (const block of mix.blocks(signal)) {
      onProgress(Math.min(0.99, mix.seconds / Math.max(1, expected)));
      yield block;
    }
    if (mix.chapters.length === 0) throw new UserError('Nothing in the list can be played.');
  }

  const scratch = path.join(dir, `.skywave-${randomBytes(4).toString('hex')}`);
  const [bare, tagged, metadata, cues] = ['bare', 'tagged', 'metadata', 'cues'].map((each) =>
    path.join(scratch, each),
  ) as [string, string, string, string];
  try {
    await fs.mkdir(scratch);
    await writeAudioFile(blocks(), bare, kind, signal);
    const { chapters, seconds } = mix;
    const tracks = chapters.map(({ title, startSeconds }, index) => cueTrack(index + 1, title, startSeconds));
    await fs.writeFile(cues, cueHeader(file) + tracks.join(''));
    if (kind.chapters !== 'none') {
      await fs.writeFile(metadata, metadataFor(kind, name, chapters, seconds));
      await addMetadata(bare, metadata, tagged, kind, signal);
    }
    signal.throwIfAborted();
    await fs.rename(kind.chapters === 'none' ? bare : tagged, file);
    await fs.rename(cues, sheet);
    return { file, sheet, seconds, chapters };
  } catch (error) {
    const code = signal.aborted ? undefined : codeOf(error);
    if (!code) throw error;
    const cause = {
      ENOENT: 'its folder does not exist',
      ENOSPC: 'the disk is full',
      EACCES: 'Skywave is not allowed to',
    }[code];
    throw new UserError(`${file} could not be written: ${cause ?? code}.`);
  } finally {
    await fs.rm(scratch, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
  }
}
