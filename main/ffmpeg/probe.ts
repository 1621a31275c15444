import type { Input } from './input';
import { type JobResult, startJob } from './job';

const PROBE_TIMEOUT_MS = 15_000;
/** Enough of a listing of packets to hold its header, or its last line. */
const LISTING_CHARS = 1000;
const TOO_NEW =
  /Decoder .*not found|no decoder found|not (yet )?implemented|Update your FFmpeg|unsupported (bps|codec)|bps > 24/i;

export interface Probe {
  /** ffmpeg's names, such as "mov" and "alac". */
  container: string;
  codec: string;
  durationSeconds: number | null;
  /** By lower-case name. */
  tags: Map<string, string>;
}

/** From ffmpeg's 01:02:03.45. */
function secondsIn(time: string | undefined): number | null {
  return time?.split(':').reduce((sum, part) => sum * 60 + Number(part), 0) || null;
}

/** Gathers what ffmpeg logs about its input. */
export class InputLog implements Probe {
  container = '';
  codec = '';
  durationSeconds: number | null = null;
  readonly tags = new Map<string, string>();
  private isAboutInput = true;
  private isInAudio = true;

  constructor(private readonly onComplete = (): void => {}) {}

  readonly read = (line: string): void => {
    if (!this.isAboutInput) return;
    if (/^(Stream mapping:|Output #)/.test(line)) {
      this.isAboutInput = false;
      return this.onComplete();
    }
    this.container ||= /^Input #0, (\w+)/.exec(line)?.[1] ?? '';
    this.codec ||= /^ +Stream #.*?: Audio: (\w+)/.exec(line)?.[1] ?? '';
    // Chapters and pictures have titles of their own.
    if (/^ +(Chapter|Stream) #/.test(line)) this.isInAudio = line.includes(': Audio: ');
    this.durationSeconds ??= secondsIn(/^ {2}Duration: ([^,]+)/.exec(line)?.[1]);
    const [, name, value] = /^ {4,6}(\w+) *: (.+)$/.exec(line) ?? [];
    if (name && value && this.isInAudio && !this.tags.has(name.toLowerCase())) this.tags.set(name.toLowerCase(), value);
  };
}

/** Puts ffmpeg's complaint in a DJ's words. */
export function explainFailure(result: JobResult): string {
  if (result.kind === 'killed') return 'The decoder stopped or hung.';
  if (result.kind === 'done') return 'It holds no audio.';
  if (/No such file/.test(result.reason)) return 'The file is missing.';
  if (/Permission denied/.test(result.reason)) return 'Skywave is not allowed to read the file.';
  if (/matches no streams|does not contain any stream/.test(result.reason)) return 'It holds no audio.';
  if (/Input\/output error/.test(result.reason)) return 'It could not be read.';
  if (/FFMPEG_PATH/.test(result.reason)) return result.reason;
  if (TOO_NEW.test(result.reason))
    return 'This ffmpeg cannot decode its format. A newer ffmpeg may: install one, or set FFMPEG_PATH.';
  return 'It is damaged, or not in an audio format that ffmpeg reads.';
}

/** Decodes a moment of the input to prove that it plays. There is no ffprobe beside a bundled ffmpeg. */
export async function probe(input: Input, background = true): Promise<Probe | { problem: string }> {
  const log = new InputLog();
  const job = startJob({
    input,
    outputOptions: ['-map', '0:a:0', '-t', '0.2', '-f', 'u8'],
    background,
    onLogLine: log.read,
  });
  let hasAudio = false;
  job.output.on('data', () => {
    hasAudio = true;
  });
  const timeout = setTimeout(job.stop, PROBE_TIMEOUT_MS);
  const result = await job.drained;
  clearTimeout(timeout);
  return hasAudio && result.kind === 'done' ? log : { problem: explainFailure(result) };
}

/** Counts every packet without decoding, for a file whose header does not say how long it is. */
export async function measureSeconds(input: Input, background = true): Promise<number | null> {
  const job = startJob({ input, outputOptions: ['-map', '0:a:0', '-c', 'copy', '-f', 'framecrc'], background });
  let [head, tail] = ['', ''];
  job.output.on('data', (chunk: Buffer) => {
    if (head.length < LISTING_CHARS) head += chunk.toString('latin1', 0, LISTING_CHARS);
    tail = (tail + chunk.subarray(-LISTING_CHARS).toString('latin1')).slice(-LISTING_CHARS);
  });
  const timeout = setTimeout(job.stop, PROBE_TIMEOUT_MS);
  const { kind } = await job.drained;
  clearTimeout(timeout);
  const [, ticks, perSecond] = /^#tb 0: (\d+)\/(\d+)/m.exec(head) ?? [];
  const [, start, duration] = [...tail.matchAll(/\n0, *-?\d+, *(\d+), *(\d+),/g)].at(-1) ?? [];
  return (kind === 'done' && ((Number(start) + Number(duration)) * Number(ticks)) / Number(perSecond)) || null;
}
