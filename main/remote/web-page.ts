// biome-ignore lint/style/noRestrictedImports: yt-dlp is the one program we start that is not ffmpeg
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import * as z from 'zod';
import type { Tags } from '../../shared/entry';
import { installedCopies, searchPath } from '../ffmpeg/search-path';
import { RemoteFailure } from './failure';

const TIMEOUT_MS = 30_000;
const MAX_ANSWER_BYTES = 32 * 1024 * 1024;
/** DASH comes in fragments that only yt-dlp itself can fetch. */
const FORMAT = 'bestaudio[protocol!*=dash]/best[protocol!*=dash]';
const OPTIONS = ['--ignore-config', '--no-playlist', '--playlist-items', '1', '--format', FORMAT, '--dump-json'];
const NOT_INSTALLED =
  'It is a web page. Install yt-dlp to play the audio in web pages, or use the address of the audio itself.';

const answerSchema = z.object({
  url: z.string(),
  http_headers: z.record(z.string(), z.string()).optional(),
  title: z.string().nullish(),
  track: z.string().nullish(),
  artist: z.string().nullish(),
  duration: z.number().nullish(),
});

export interface PageAudio {
  url: string;
  /** What the site wants to see with the request. */
  headers: Record<string, string>;
  tags: Partial<Tags>;
}

/** Asks the user's own yt-dlp where a page's audio is. */
export async function findAudioOnPage(page: string, signal: AbortSignal): Promise<PageAudio> {
  const [program] = installedCopies('yt-dlp');
  if (!program) throw new RemoteFailure(415, NOT_INSTALLED);
  // It starts helpers of its own, which are where it is.
  const env = { ...process.env, PATH: searchPath().join(path.delimiter) };
  try {
    const limits = { signal, timeout: TIMEOUT_MS, maxBuffer: MAX_ANSWER_BYTES, windowsHide: true };
    const { stdout } = await promisify(execFile)(program, [...OPTIONS, '--', page], { ...limits, env });
    const { url, http_headers: headers = {}, title, track, artist, duration } = answerSchema.parse(JSON.parse(stdout));
    return { url, headers, tags: { title: track ?? title, artist, durationSeconds: duration } };
  } catch {
    throw new RemoteFailure(415, 'It is a web page, and yt-dlp found no audio in it. A newer yt-dlp may.');
  }
}
