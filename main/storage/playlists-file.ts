import * as z from 'zod';
import type { Playlist } from '../../shared/edits';

import { type PackedEntry, packEntry, unpackEntry } from '../../shared/packed-entries';
import type { Cursor } from '../../shared/running-order';
import { breather } from '../runtime/breather';
import type { StoredFormat } from './versioned-file';

const BATCH = 500;

const isText = (value: unknown): boolean => typeof (value ?? '') === 'string';
const isAmount = (value: unknown): boolean => typeof (value ?? 0) === 'number';
const isFlag = (value: unknown): boolean => typeof (value ?? false) === 'boolean';

/** By hand, since a schema for each of 50,000 entries would hold up the start. */
function isEntry(entry: PackedEntry | null): boolean {
  if (!Number.isInteger(entry?.id) || typeof entry?.location !== 'string') return false;
  return (
    [entry.title, entry.artist, entry.album, entry.key, entry.problem, entry.customTitle, entry.pickedFor].every(
      isText,
    ) &&
    [
      entry.durationSeconds,
      entry.bpm,
      entry.startSeconds,
      entry.endSeconds,
      entry.cueIn,
      entry.cueOut,
      entry.segueAt,
      entry.introEnd,
      entry.downbeat,
      entry.priority,
    ].every(isAmount) &&
    typeof (entry.shape ?? {}) === 'object' &&
    [entry.inspected, entry.played, entry.stopAfter, entry.pauseAfter].every(isFlag)
  );
}

const entries = z
  .custom<PackedEntry[]>((value) => Array.isArray(value) && value.every(isEntry))
  .transform((packed) => packed.map(unpackEntry));

export interface StoredPlaylists {
  playlists: readonly Playlist[];
  cursor: Cursor;
}

/** In batches, so that saving a long list never holds up the clock or an edit. */
async function serialise({ version, cursor, playlists }: StoredPlaylists & { version: number }): Promise<Buffer> {
  const breathe = breather();
  const pieces: Buffer[] = [];
  const write = (json: string): number => pieces.push(Buffer.from(json));
  write(`{"version":${version},"cursor":${JSON.stringify(cursor)},"playlists":[`);
  for (const [index, { id, name, entries }] of playlists.entries()) {
    write(`${index > 0 ? ',' : ''}{"id":${id},"name":${JSON.stringify(name)},"entries":[`);
    for (let at = 0; at < entries.length; at += BATCH) {
      await breathe();
      write((at > 0 ? ',' : '') + JSON.stringify(entries.slice(at, at + BATCH).map(packEntry)).slice(1, -1));
    }
    write(']}');
  }
  write(']}');
  const whole = Buffer.allocUnsafe(pieces.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const piece of pieces) {
    await breathe();
    filled += piece.copy(whole, filled);
  }
  return whole;
}

export const PLAYLISTS_FORMAT: StoredFormat<StoredPlaylists> = {
  label: 'playlists',
  version: 1,
  serialise,
  schema: z.object({
    playlists: z.array(z.object({ id: z.int(), name: z.string(), entries })).min(1),
    cursor: z.object({
      playlistId: z.int(),
      afterId: z.int().nullable(),
      loop: z.boolean(),
      shuffle: z.boolean(),
      seed: z.int(),
    }),
  }),
};
