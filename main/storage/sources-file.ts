import * as z from 'zod';
import type { Source, Sources } from '../playlist/sources';
import { type StoredFormat, VersionedFile } from './versioned-file';

const FORMAT: StoredFormat<{ sources: readonly Source[] }> = {
  label: 'playlist sources',
  version: 1,
  schema: z.object({
    sources: z.array(
      z.object({ playlistId: z.int(), input: z.string(), keys: z.array(z.string()), ids: z.array(z.int()) }),
    ),
  }),
};

/** Loads them without holding up the start, and saves each change. Returns how to save now. */
export function storeSources(location: string, sources: Sources, warn: (text: string) => void): () => Promise<void> {
  const file = new VersionedFile(location, FORMAT, warn);
  const loaded = file.load().then((stored) => {
    sources.all = [...(stored?.sources ?? []), ...sources.all];
  });
  sources.on('change', () => loaded.then(() => file.save(() => ({ sources: sources.all }))));
  return () => loaded.then(() => file.flush());
}
