import { Readable } from 'node:stream';
import type { Format } from '../../shared/encoding';
import { UserError } from '../../shared/errors';
import { RAW_PCM } from './encode';
import { type JobSpec, startJob } from './job';
import { ENCODERS } from './locate';

export interface FileKind {
  name: string;
  /** `null` is plain PCM. */
  format: Format | null;
  container: string;
  /** In kbit/s; 0 where nothing is lost. */
  bitrate: number;
  options?: string[];
  chapters: 'own' | 'tags' | 'none';
}

const SIXTEEN_BITS = ['-sample_fmt', 's16'];

/** What a show can be saved as, by ending. */
export const FILE_KINDS: Record<string, FileKind> = {
  mp3: { name: 'MP3', format: 'mp3', container: 'mp3', bitrate: 192, chapters: 'own' },
  m4a: { name: 'AAC', format: 'aac', container: 'ipod', bitrate: 192, chapters: 'own' },
  opus: { name: 'Opus', format: 'opus', container: 'ogg', bitrate: 128, chapters: 'tags' },
  ogg: { name: 'Ogg Vorbis', format: 'vorbis', container: 'ogg', bitrate: 192, chapters: 'tags' },
  flac: { name: 'FLAC', format: 'flac', container: 'flac', bitrate: 0, options: SIXTEEN_BITS, chapters: 'tags' },
  wav: { name: 'WAV', format: null, container: 'wav', bitrate: 0, options: ['-rf64', 'auto'], chapters: 'none' },
};

export interface Chapter {
  title: string;
  startSeconds: number;
}

async function run(spec: JobSpec, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const job = startJob({ ...spec, background: true });
  signal.addEventListener('abort', job.stop);
  const result = await job.result;
  signal.throwIfAborted();
  if (result.kind === 'done') return;
  const reason = result.kind === 'failed' ? result.reason : 'ffmpeg was stopped.';
  throw new UserError(/No space left/.test(reason) ? 'The disk is full.' : (reason.split('\n').at(-1) as string));
}

/** Throws a UserError, or what `blocks` throws. */
export async function writeAudioFile(
  blocks: AsyncIterable<Float32Array>,
  outputFile: string,
  { format, container, bitrate, options = [] }: FileKind,
  signal: AbortSignal,
): Promise<void> {
  const failed = new AbortController();
  async function* bytes(): AsyncGenerator<Buffer> {
    try {
      for await (const block of blocks) yield Buffer.from(block.buffer, block.byteOffset, block.byteLength);
    } catch (error) {
      failed.abort(error);
    }
  }
  const source = Readable.from(bytes(), { objectMode: false });
  const codec = ['-c:a', format ? ENCODERS[format] : 'pcm_s16le', ...(bitrate > 0 ? ['-b:a', `${bitrate}k`] : [])];
  const outputOptions = [...codec, ...options, '-f', container];
  const spec = { input: { source, options: RAW_PCM }, outputOptions, outputFile, encodes: format ?? undefined };
  await run(spec, AbortSignal.any([signal, failed.signal])).finally(() => source.destroy());
}

const escaped = (text: string): string => text.replace(/\p{Cc}+/gu, ' ').replace(/[=;#\\]/g, '\\$&');

/** In ffmpeg's own format. Ogg and FLAC keep chapters as comments, which are written here as they should read. */
export function metadataFor(kind: FileKind, title: string, chapters: readonly Chapter[], seconds: number): string {
  const lines = chapters.flatMap(({ title, startSeconds }, index) => {
    const [start, end] = [startSeconds, chapters[index + 1]?.startSeconds ?? seconds].map((each) =>
      Math.round(each * 1000),
    );
    if (kind.chapters === 'own')
      return ['[CHAPTER]', 'TIMEBASE=1/1000', `START=${start}`, `END=${end}`, `title=${escaped(title)}`];
    const name = `CHAPTER${String(index).padStart(3, '0')}`;
    const time =
      String(Math.floor((start as number) / 3_600_000)).padStart(2, '0') +
      new Date(start as number).toISOString().slice(13, 23);
    return [`${name}=${time}`, `${name}NAME=${escaped(title)}`];
  });
  return [';FFMETADATA1', `title=${escaped(title)}`, ...lines, ''].join('\n');
}

/** Copies the audio as it is. */
export function addMetadata(
  from: string,
  metadataFile: string,
  outputFile: string,
  kind: FileKind,
  signal: AbortSignal,
): Promise<void> {
  const maps = ['-map', '0:a', '-map_metadata', '1', '-map_chapters', '1'];
  const tuning = { mp3: ['-id3v2_version', '3'], ipod: ['-movflags', '+faststart'] }[kind.container] ?? [];
  const input = { source: `file:${from}`, options: [] };
  return run(
    { input, metadataFile, outputFile, outputOptions: [...maps, '-c', 'copy', ...tuning, '-f', kind.container] },
    signal,
  );
}
