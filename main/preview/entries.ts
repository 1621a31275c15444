import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { type Entry, isPartOfFile } from '../../shared/entry';
import { UserError } from '../../shared/errors';
import { fileName, isUrl } from '../../shared/location';
import type { Waveform } from '../../shared/waveform';
import { waveformOf } from '../library/analysis/waveform';
import { serveCover } from './cover';
import { serveRanged } from './ranged';
import { type Exchange, refuse } from './respond';
import { audioFile } from './track-files';
import { serveAsMp3 } from './transcode';
import { virtualWav, wavOf } from './virtual-wav';

const MAX_STRETCH_SECONDS = 600;

/** What only a whole studio can make. */
export interface Extras {
  join(pair: [Entry, Entry], signal: AbortSignal): Promise<Float32Array[]>;
  /** Of a local file. */
  waveform(entry: Entry, signal: AbortSignal, stretch?: { from: number; to: number }): Promise<Waveform>;
}

interface Surroundings {
  extras: Extras | null;
  findEntry(id: number): Entry | undefined;
}

/** `takeJob` claims one of the server's ffmpeg slots for the rest of the exchange, or throws. */
export type EntryRoute = (exchange: Exchange, entry: Entry, takeJob: () => void, studio: Surroundings) => Promise<void>;

/** Whatever the entry is, in a form that Chromium plays, and can seek in if it has a length. */
const serveCue = async (exchange: Exchange, entry: Entry, takeJob: () => void): Promise<void> => {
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

const numberIn = ({ request }: Exchange, name: string): number =>
  Number.parseFloat(new URLSearchParams(request.url?.split('?')[1]).get(name) ?? '');

const serveWaveform: EntryRoute = async (exchange, entry, takeJob, { extras }) => {
  takeJob();
  const [from, to] = [numberIn(exchange, 'from'), numberIn(exchange, 'to')];
  const stretch =
    Number.isFinite(from) && Number.isFinite(to) && to > from && to - from <= MAX_STRETCH_SECONDS
      ? { from, to }
      : undefined;
  const waveform =
    extras && !isUrl(entry.location) ? extras.waveform(entry, exchange.signal, stretch) : waveformOf(entry, exchange);
  const body = JSON.stringify(await waveform);
  exchange.response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' }).end(body);
};

/** It is made anew for each request, as the points and the sound are then. */
const serveJoin: EntryRoute = async (exchange, entry, takeJob, { extras, findEntry }) => {
  const next = findEntry(numberIn(exchange, 'to'));
  if (!extras || !next) return refuse(exchange.response, 404, 'There is no such join.');
  takeJob();
  const wav = wavOf(await extras.join([entry, next], exchange.signal));
  await serveRanged(exchange, {
    name: 'join.wav',
    type: 'audio/wav',
    size: wav.length,
    etag: `"${createHash('sha1').update(wav).digest('hex')}"`,
    modifiedAt: Math.floor(Date.now() / 1000),
    read: (start, end) => Readable.from([wav.subarray(start, end + 1)]),
  });
};

/** By the first part of the address: BASE + `track/12`. */
export const ENTRY_ROUTES = new Map<string, EntryRoute>([
  ['track', serveTrack],
  ['cue', serveCue],
  ['cart', serveCue],
  ['recording', serveCue],
  ['cover', serveCover],
  ['waveform', serveWaveform],
  ['join', serveJoin],
]);
