// biome-ignore lint/style/noRestrictedImports: yt-dlp is the one program we start that is not ffmpeg
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import * as z from 'zod';
import type { Tags } from '../../shared/entry';
import { formatDuration } from '../../shared/wording';
import { installedCopies, searchPath } from '../ffmpeg/search-path';
import { barsPrivateAddresses } from './http/barred';
import { RemoteFailure } from './http/failure';

const TIMEOUT_MS = 30_000;
const MAX_WAIT_MS = 60_000;
const MAX_ANSWER_BYTES = 32 * 1024 * 1024;
/** DASH comes in fragments that only yt-dlp itself can fetch. */
const FORMAT = 'bestaudio[protocol!*=dash]/best[protocol!*=dash]';
const OPTIONS = ['--ignore-config', '--no-playlist', '--playlist-items', '1', '--format', FORMAT, '--dump-json'];
const NOT_INSTALLED =
  'It is a web page. Install yt-dlp to play the audio in web pages, or use the address of the audio itself.';

const answerSchema = z.object({
  url: z.string(),
  http_headers: z.record(z.string(), z.string()).optional(),
  cookies: z.string().nullish(),
  available_at: z.number().nullish(),
  title: z.string().nullish(),
  track: z.string().nullish(),
  artist: z.string().nullish(),
  duration: z.number().nullish(),
});

export interface PageAudio {
  url: string;
  /** What the site wants to see with the request. */
  headers: Record<string, string>;
  /** As in Set-Cookie headers. */
  cookies: string[];
  /** Until the site will give it out. */
  waitMs: number;
  tags: Partial<Tags>;
}

/** yt-dlp runs its cookies together with their attributes, and quotes awkward values as Python does. */
export function cookieLines(text: string): string[] {
  const lines: string[] = [];
  for (const [, name = '', value] of text.matchAll(/([^=;\s]+)(?:=("(?:[^"\\]|\\.)*"|[^;]*))?/g)) {
    const plain = (/^"(.*)"$/s.exec(value ?? '')?.[1] ?? value)?.replace(/\\([0-3][0-7]{2}|.)/g, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(Number.parseInt(code, 8)) : code,
    );
    if (/^(domain|path|secure)$/i.test(name)) lines.push(`${lines.pop()}; ${name}=${plain ?? ''}`);
    else if (!/^(expires|version)$/i.test(name)) lines.push(`${name}=${plain ?? ''}; Path=/`);
  }
  return lines;
}

function audioIn(answer: z.infer<typeof answerSchema>): PageAudio {
  const { url, cookies, available_at: availableAt, title, track, artist, duration } = answer;
  // An older yt-dlp has them among the headers, from where they would follow a redirect to any host.
  const { Cookie = '', ...headers } = answer.http_headers ?? {};
  const waitMs = (availableAt ?? 0) * 1000 - Date.now();
  if (waitMs > MAX_WAIT_MS)
    throw new RemoteFailure(502, `The site will not give out its audio for another ${formatDuration(waitMs / 1000)}.`);
  return {
    url,
    headers,
    cookies: cookieLines(cookies ?? Cookie),
    waitMs,
    tags: { title: track ?? title, artist, durationSeconds: duration },
  };
}

/** Asks the user's own yt-dlp where a page's audio is. */
export async function findAudioOnPage(page: string, signal: AbortSignal): Promise<PageAudio> {
  // yt-dlp makes its own connections, which cannot be vetted.
  if (barsPrivateAddresses()) throw new RemoteFailure(415, 'It is a web page. Use the address of the audio itself.');
  const [program] = installedCopies('yt-dlp');
  if (!program) throw new RemoteFailure(415, NOT_INSTALLED);
  // It starts helpers of its own, which are where it is.
  const env = { ...process.env, PATH: searchPath().join(path.delimiter) };
  try {
    const limits = { signal, timeout: TIMEOUT_MS, maxBuffer: MAX_ANSWER_BYTES, windowsHide: true };
    const { stdout } = await promisify(execFile)(program, [...OPTIONS, '--', page], { ...limits, env });
    return audioIn(answerSchema.parse(JSON.parse(stdout)));
  } catch (error) {
    if (error instanceof RemoteFailure) throw error;
    throw new RemoteFailure(415, 'It is a web page, and yt-dlp found no audio in it. A newer yt-dlp may.');
  }
}
