import { EMPTY } from '../../../sources/file-problem';
import { statOf } from '../../../storage/on-disk';
import { readFileTags } from '../../tags/file-tags';
import { namesFromPath } from '../../tags/tags';
import { fingerprintOf } from '../fingerprint';
import type { Row } from '../rows';

export interface Reading {
  location: string;
  fields: Partial<Row>;
}

const NO_TAGS = { album: null, genre: null, year: null, number: null, durationSeconds: null, bpm: null, key: null };

/** `null` if it has gone meanwhile. */
async function readTrack(location: string): Promise<Reading | null> {
  const stats = statOf(location);
  if (!stats?.isFile()) return null;
  const fingerprint = fingerprintOf(location);
  const own = stats.size === 0 ? { problem: EMPTY } : await readFileTags(location, 'scan');
  if ('problem' in own && !statOf(location)) return null;
  const tags = 'problem' in own ? { ...NO_TAGS, title: null, artist: null, ...own } : { ...own, problem: null };
  const named = tags.title ? null : namesFromPath(location);
  const names = { title: tags.title ?? named?.title ?? null, artist: tags.artist ?? named?.artist ?? null };
  // What could not be opened is tried at the next scan, since new permissions leave a file's stamp as it was.
  const size = fingerprint === null ? null : stats.size;
  return { location, fields: { ...tags, ...names, fingerprint, size, changedAt: Math.round(stats.mtimeMs) } };
}

/** It holds up its thread. */
export async function readTracks(files: readonly string[]): Promise<Reading[]> {
  const readings: (Reading | null)[] = [];
  for (const file of files) readings.push(await readTrack(file));
  return readings.filter((reading) => reading !== null);
}
