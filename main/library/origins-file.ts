import * as z from 'zod';
import { type StoredFormat, VersionedFile } from '../storage/versioned-file';
import type { Origin, Origins } from './origins';

const FORMAT: StoredFormat<{ origins: readonly Origin[] }> = {
  label: 'playlist sources',
  version: 1,
  schema: z.object({
    origins: z.array(
      z.object({ playlistId: z.int(), input: z.string(), keys: z.array(z.string()), ids: z.array(z.int()) }),
    ),
  }),
};

/** Loads them without holding up the start, and saves each change. Returns how to save now. */
export function storeOrigins(location: string, origins: Origins, warn: (text: string) => void): () => Promise<void> {
  const file = new VersionedFile(location, FORMAT, warn);
  const loaded = file.load().then((stored) => {
    origins.all = [...(stored?.origins ?? []), ...origins.all];
  });
  origins.on('change', () => loaded.then(() => file.save(() => ({ origins: origins.all }))));
  return () => loaded.then(() => file.flush());
}
