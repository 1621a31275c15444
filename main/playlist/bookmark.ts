import type { EntryChange, Playlist } from '../../shared/edits';
import type { Entry } from '../../shared/entry';
import type { Cursor } from '../../shared/running-order';
import type { Order } from './order';
import type { Playlists } from './playlists';

/** What playing an entry has used up, or nothing if it is as it was. The DJ's own edits since then are left alone. */
function undoPlaying(now: Entry, then: Entry | undefined): EntryChange | [] {
  const played = then?.played ?? false;
  const isSpent =
    then &&
    (then.priority > now.priority || (then.stopAfter && !now.stopAfter) || (then.pauseAfter && !now.pauseAfter));
  if (isSpent)
    return { id: now.id, played, priority: then.priority, stopAfter: then.stopAfter, pauseAfter: then.pauseAfter };
  return played === now.played ? [] : { id: now.id, played };
}

/** The place where the show will start, kept while a rehearsal plays elsewhere. */
export class Bookmark {
  readonly startId: number | null;
  private readonly cursor: Cursor;
  private readonly before: readonly Playlist[];

  constructor(
    private readonly playlists: Playlists,
    private readonly order: Order,
  ) {
    this.startId = order.firstId;
    this.cursor = order.cursor;
    this.before = playlists.all;
  }

  restore(): void {
    const { playlists, order, cursor } = this;
    const entriesThen = (id: number): readonly Entry[] => this.before.find((each) => each.id === id)?.entries ?? [];
    for (const { id, entries } of playlists.all) {
      if (entries === entriesThen(id)) continue;
      const before = new Map(entriesThen(id).map((entry) => [entry.id, entry]));
      playlists.update(entries.flatMap((entry) => undoPlaying(entry, before.get(entry.id))));
    }
    if (!playlists.all.some(({ id }) => id === cursor.playlistId)) return;
    const left = new Set(playlists.entriesOf(cursor.playlistId).map(({ id }) => id));
    const then = entriesThen(cursor.playlistId);
    const above = then.slice(0, then.findIndex(({ id }) => id === cursor.afterId) + 1);
    const afterId = above.findLast(({ id }) => left.has(id))?.id ?? null;
    order.set({ playlistId: cursor.playlistId, seed: cursor.seed, afterId });
  }
}
