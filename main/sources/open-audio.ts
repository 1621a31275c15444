import fs from 'node:fs/promises';
import { UserError } from '../../shared/errors';
import { isUrl } from '../../shared/location';
import { orAfter } from '../audio/timebase';
import { fileInput } from '../ffmpeg/input';
import { bytesOf } from '../storage/on-disk';
import { fileProblem } from './file-problem';
import { openHls } from './hls/hls';
import { Cookies } from './http/cookies';
import { openRemote } from './open-remote';
import type { OpenedAudio, OpenRequest } from './opened';

/**
 * A disk that hangs can tie up all of Node's file threads, and with them our look at files on healthy disks. After this
 * long, the file is left to ffmpeg, which has a process of its own.
 */
export const DISK_PATIENCE_MS = 400;

/** Readies an entry's file or URL for ffmpeg. Throws a UserError that says why it cannot play. */
export async function openAudio(location: string, request: OpenRequest): Promise<OpenedAudio> {
  if (isUrl(location)) return openRemote(location, request);
  const problem = await orAfter(request.time, DISK_PATIENCE_MS, fileProblem(location), null);
  if (problem) throw new UserError(problem);
  const hls = /\.m3u8?$/i.test(location) ? await fs.readFile(bytesOf(location), 'utf8') : '';
  if (/^https?:\/\//m.test(hls)) return openHls(hls, undefined, { ...request, cookies: new Cookies() });
  return { input: fileInput(location), tags: {}, isLive: () => false, failure: () => null };
}
