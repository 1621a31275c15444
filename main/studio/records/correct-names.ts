import path from 'node:path';
import * as z from 'zod';
import { isUrl } from '../../../shared/location';
import { chore } from '../../library/chores';
import { correctionsTo } from '../../library/tags/stored-names';
import type { Playlists } from '../../playlist/playlists';
import type { History } from '../../storage/history';
import { type StoredFormat, VersionedFile } from '../../storage/versioned-file';

const BATCH = 500;

const FORMAT: StoredFormat<{ unread: string[] }> = {
  label: 'corrections',
  version: 1,
  schema: z.object({ unread: z.array(z.string()) }),
};

/**
 * Release 0.1.0 cut artists short and misread some code pages. This reads each stored file's tags once more, and mends
 * the playlists and the history. A file that is away is tried at the next start. Returns how to stop and save.
 */
export function correctStoredNames(
  folder: string,
  playlists: Playlists,
  history: History,
  warn: (text: string) => void,
): () => Promise<void> {
  const file = new VersionedFile(path.join(folder, 'corrections.json'), FORMAT, warn);
  const stored = playlists.all;
  let isStopped = false;

  async function work(): Promise<void> {
    const left = await file.load();
    if (left?.unread.length === 0) return;
    const plays = await history.between(0, Date.now());
    const locations =
      left?.unread ?? [...stored.flatMap(({ entries }) => entries), ...plays].map((each) => each.location);
    const unread = new Set(locations.filter((location) => !isUrl(location)));
    const save = (): void => file.save(() => ({ unread: [...unread] }));
    save();
    for (const queue = [...unread]; queue.length > 0 && !isStopped; save()) {
      const found = await chore('ownTags', queue.splice(0, BATCH));
      if (isStopped) return;
      const entries = playlists.all.flatMap((playlist) => playlist.entries.filter((each) => found.has(each.location)));
      const changes = entries.map((each) => ({ id: each.id, ...correctionsTo(each, found.get(each.location) ?? {}) }));
      playlists.update(changes.filter((change) => Object.keys(change).length > 1));
      for (const play of plays.filter(({ location }) => found.has(location))) {
        const corrections = correctionsTo(play, found.get(play.location) ?? {});
        // A play with no artist may have had a title of the DJ's own.
        if (play.artist === null) delete corrections.artist;
        if (Object.keys(corrections).length > 0) await history.keep(Object.assign(play, corrections));
      }
      for (const location of found.keys()) unread.delete(location);
    }
  }

  work().catch(() => warn('The stored names could not be checked against their files. Skywave tries again next time.'));
  return () => {
    isStopped = true;
    return file.flush();
  };
}
