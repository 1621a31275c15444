import { LRUCache } from 'lru-cache';
import type { Entry } from '../../../shared/entry';
import { UserError } from '../../../shared/errors';
import { isUrl } from '../../../shared/location';
import { HOUR_MS } from '../../../shared/time-units';
import { WAVEFORM_COLUMNS, type Waveform } from '../../../shared/waveform';
import { AUDIO_ONLY } from '../../ffmpeg/decode';
import { startJob } from '../../ffmpeg/job';
import { explainFailure } from '../../ffmpeg/probe';
import type { Errand } from '../../sources/http/fetch';
import { openAudio } from '../../sources/open-audio';
import type { Analyses } from './analyses';
import { BAR_SECONDS } from './envelope';

/** Enough for a picture, and a fortieth of the data that playing moves. */
const RATE = 8000;
const SLICE_SAMPLES = 80;

const recent = new LRUCache<string, Waveform>({ max: 100, ttl: HOUR_MS });

function columnsOf(energies: readonly number[]): number[] {
  const count = Math.min(WAVEFORM_COLUMNS, energies.length);
  const edge = (column: number): number => Math.floor((column * energies.length) / count);
  const levels = Array.from({ length: count }, (_, column) => {
    const slices = energies.slice(edge(column), edge(column + 1));
    return Math.sqrt(slices.reduce((sum, energy) => sum + energy, 0) / slices.length);
  });
  const loudest = Math.max(1, ...levels);
  return levels.map((level) => Math.round((100 * level) / loudest) / 100);
}

/** Reads the whole entry, at low priority. Throws a UserError. */
export async function waveformOf(entry: Entry, errand: Errand): Promise<Waveform> {
  const { location, startSeconds, endSeconds } = entry;
  const key = JSON.stringify([location, startSeconds, endSeconds, entry.durationSeconds]);
  const known = recent.get(key);
  if (known) return known;
  if (isUrl(location) && entry.durationSeconds === null) throw new UserError('A stream has no waveform.');

  const { input } = await openAudio(location, errand);
  errand.signal.throwIfAborted();
  const length = endSeconds === null ? [] : ['-t', (endSeconds - startSeconds).toFixed(3)];
  const job = startJob({
    input: { ...input, options: [...input.options, ...(startSeconds > 0 ? ['-ss', startSeconds.toFixed(3)] : [])] },
    outputOptions: [...AUDIO_ONLY, ...length, '-ac', '1', '-ar', `${RATE}`, '-flush_packets', '0', '-f', 's8'],
    background: true,
  });
  errand.signal.addEventListener('abort', job.stop);
  const energies: number[] = [];
  let [samples, energy] = [0, 0];
  job.output.on('data', (bytes: Buffer) => {
    for (const sample of new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length)) {
      energy += sample * sample;
      if (++samples % SLICE_SAMPLES > 0) continue;
      energies.push(energy);
      energy = 0;
    }
  });
  const result = await job.drained;
  if (result.kind !== 'done' || energies.length === 0) throw new UserError(explainFailure(result));
  const waveform = { seconds: samples / RATE, levels: columnsOf(energies) };
  recent.set(key, waveform);
  return waveform;
}

/** Of a local file's analysis, between two times or as a whole. Levels are against the loudest part of the whole. */
export async function analysedWaveform(
  analyses: Analyses,
  entry: Entry,
  signal: AbortSignal,
  stretch?: { from: number; to: number },
): Promise<Waveform> {
  const { seconds, waveform } = await analyses.of(entry, signal);
  const bars = Buffer.from(waveform, 'base64');
  if (!stretch) return { seconds, levels: columnsOf(Array.from(bars, (bar) => bar * bar)) };
  const columns = Math.min(WAVEFORM_COLUMNS, Math.ceil((stretch.to - stretch.from) / BAR_SECONDS));
  const barAt = (column: number): number =>
    Math.floor((stretch.from + ((stretch.to - stretch.from) * column) / columns) / BAR_SECONDS);
  const levels = Array.from({ length: columns }, (_, column) => {
    const own = barAt(column) < 0 ? [] : bars.subarray(barAt(column), Math.max(barAt(column) + 1, barAt(column + 1)));
    return Math.round(Math.max(0, ...own) / 2.55) / 100;
  });
  return { seconds, levels };
}
