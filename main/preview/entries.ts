import { type Entry, isPartOfFile } from '../../shared/entry';
import { UserError } from '../../shared/errors';
import { fileName, isUrl } from '../../shared/location';
import { waveformOf } from '../library/analysis/waveform';
import { serveCover } from './cover';
import { serveRanged } from './ranged';
import type { Exchange } from './respond';
import { audioFile } from './track-files';
import { serveAsMp3 } from './transcode';
import { virtualWav } from './virtual-wav';

/** `takeJob` claims one of the server's ffmpeg slots for the rest of the exchange, or throws. */
export type EntryRoute = (exchange: Exchange, entry: Entry, takeJob: () => void) => Promise<void>;

/** Whatever the entry is, in a form that Chromium plays, and can seek in if it has a length. */
const serveCue: EntryRoute = async (exchange, entry, takeJob) => {
  const file = isUrl(entry.location) ? null : await audioFile(entry.location);
  if (file?.playsInChromium && !isPartOfFile(entry)) return serveRanged(exchange, file);
  const seconds = entry.durationSeconds ?? (file && (await waveformOf(entry, exchange)).seconds);
  takeJob();
  if (!seconds) return serveAsMp3(exchange, entry.location);
  const wav = virtualWav(entry, seconds, exchange);
  const etag = `"wav-${entry.startSeconds}-${wav.size}-${file?.etag.slice(1, -1) ?? ''}"`;
  await serveRanged(exchange, {
    ...wav,
    name: `${fileName(entry.location)}.wav`,
    etag,
    modifiedAt: file?.modifiedAt ?? 0,
  });
};

/** The file as it is. One track of a cue sheet has no file of its own, and comes as a WAV. */
const serveTrack: EntryRoute = async (exchange, entry, takeJob) => {
  if (isUrl(entry.location)) throw new UserError('This entry is a URL. Ask the proxy for it.');
  await (isPartOfFile(entry)
    ? serveCue(exchange, entry, takeJob)
    : serveRanged(exchange, await audioFile(entry.location)));
};

const serveWaveform: EntryRoute = async (exchange, entry, takeJob) => {
  takeJob();
  const body = JSON.stringify(await waveformOf(entry, exchange));
  exchange.response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' }).end(body);
};

/** By the first part of the address: BASE + `track/12`. */
export const ENTRY_ROUTES = new Map<string, EntryRoute>([
  ['track', serveTrack],
  ['cue', serveCue],
  ['cart', serveCue],
  ['cover', serveCover],
  ['waveform', serveWaveform],
]);
