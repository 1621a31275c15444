import type { OutgoingHttpHeaders } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { openFeed } from './feed';
import type { Errand, Fetched } from './http/fetch';
import { extentOf, readResuming } from './http/resume';
import type { OpenedAudio } from './opened';

export const isMp4 = ({ opening }: Fetched): boolean => opening.toString('latin1', 4, 8) === 'ftyp';

function rangeHeaders(from: number, size: number | null): OutgoingHttpHeaders {
  // With no size to give, ffmpeg is content with the start of the range.
  if (size === null) return { 'Accept-Ranges': 'bytes', 'Content-Range': `bytes ${from}-` };
  return {
    'Accept-Ranges': 'bytes',
    'Content-Range': `bytes ${from}-${size - 1}/${size}`,
    'Content-Length': size - from,
  };
}

export async function openRemoteFile(file: Fetched, errand: Errand): Promise<OpenedAudio> {
  const { size } = extentOf(file);
  // Seeking where there are no ranges means reading again from the top: worth it only for an MP4's index.
  const isSeekable = isMp4(file) || (size !== null && file.headers['accept-ranges'] === 'bytes');
  let unread: Fetched | null = file;

  const feed = await openFeed(async ({ range, response }) => {
    const from = Number(/\d+/.exec(range ?? '')?.[0] ?? 0);
    const first = unread;
    unread = null;
    if (size !== null && from >= size) return void response.writeHead(416).end();
    if (isSeekable) response.writeHead(206, rangeHeaders(from, size));
    else response.writeHead(200, size === null ? {} : { 'Content-Length': size });
    await pipeline(readResuming(file, from, first, errand), response);
  }, errand.signal);

  const input = { source: feed.address, options: feed.options };
  return { input, tags: {}, isLive: () => false, failure: () => feed.failure };
}
