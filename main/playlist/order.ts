import { EventEmitter } from 'node:events';
import type { Edit, Playlist } from '../../shared/edits';
import type { Entry } from '../../shared/entry';
import { type Cursor, type Turn, upcoming } from '../../shared/running-order';
import type { Playlists } from './playlists';

const MAX_TRAIL = 100;

/** Keeps the place in the playlist as tracks play and as the list is edited. */
export class Order extends EventEmitter<{ change: [] }> {
  private place: Cursor;
  /** The ids that have played, for stepping back through a shuffle. */
  private readonly trail: number[] = [];
  /** The entry that held the place until it was removed. If an undo brings it back, it holds the place again. */
  private displacedId: number | null = null;
  private coming:
    | { entries: readonly Entry[]; place: Cursor; nextId: number | null; firstId: number | null }
    | undefined;

  constructor(
    private readonly playlists: Playlists,
    stored: Partial<Cursor> = {},
  ) {
    super();
    const playlistId = (playlists.all.find(({ id }) => id === stored.playlistId) ?? playlists.all[0])?.id ?? 0;
    this.place = {
      afterId: null,
      loop: false,
      shuffle: false,
      seed: Math.floor(Math.random() * 2 ** 30),
      ...stored,
      playlistId,
    };
    playlists.on('edit', (edit, before) => this.followEdit(edit, before));
  }

  get cursor(): Cursor {
    return this.place;
  }

  get entries(): readonly Entry[] {
    return this.playlists.entriesOf(this.place.playlistId);
  }

  get nextId(): number | null {
    return this.lookAhead().nextId;
  }

  /** What a show would open with: the next entry, or the first of a new round if this one is over. */
  get firstId(): number | null {
    return this.lookAhead().firstId;
  }

  set(change: Partial<Cursor>): void {
    this.place = { ...this.place, ...change };
    this.emit('change');
  }

  /** Carries on in another playlist, after the last of its entries that has played. */
  use(playlistId: number): void {
    if (playlistId === this.place.playlistId || !this.playlists.all.some(({ id }) => id === playlistId)) return;
    this.displacedId = null;
    this.set({
      playlistId,
      afterId: this.playlists.entriesOf(playlistId).findLast(({ played }) => played)?.id ?? null,
    });
  }

  /** If one of these entries holds the place, hands it to the nearest above that is not among them. */
  stepOff(ids: readonly number[], entries = this.entries): void {
    const { afterId } = this.place;
    if (afterId === null || !ids.includes(afterId)) return;
    const leaving = new Set(ids);
    const above = entries.slice(0, entries.findIndex((entry) => entry.id === afterId) + 1);
    this.set({ afterId: above.findLast((entry) => !leaving.has(entry.id))?.id ?? null });
  }

  peek(limit: number): Turn[] {
    const turns: Turn[] = [];
    for (const turn of upcoming(this.entries, this.place)) {
      if (turns.push(turn) === limit) break;
    }
    return turns;
  }

  /** Records that a track has taken its turn. */
  begin({ entry, inNextRound }: Turn): void {
    if (inNextRound) this.startRound();
    this.trail.push(entry.id);
    if (this.trail.length > MAX_TRAIL) this.trail.shift();
    this.playlists.update([{ id: entry.id, played: true, priority: 0 }]);
    this.set({ afterId: entry.id });
    this.displacedId = null;
  }

  /** Makes an entry the next to play, and leaves the list in its order. */
  startAt(entryId: number): void {
    const playlistId = this.playlists.find(entryId)?.playlistId;
    if (playlistId === undefined) return;
    this.use(playlistId);
    const top = this.entries.reduce((highest, { priority }) => Math.max(highest, priority), 0);
    if (this.place.shuffle) this.playlists.update([{ id: entryId, priority: top + 1 }]);
    this.rewindTo(entryId);
  }

  /** Gives an interrupted track its turn back. */
  rewindTo(entryId: number): void {
    const row = this.entries.findIndex((entry) => entry.id === entryId);
    if (row < 0) return;
    this.playlists.update([{ id: entryId, played: false }]);
    this.set({ afterId: this.entries[row - 1]?.id ?? null });
  }

  /** Goes back to the top, with everything unplayed and a new shuffle. */
  startRound(): void {
    this.playlists.update(this.entries.filter((entry) => entry.played).map(({ id }) => ({ id, played: false })));
    this.set({ afterId: null, seed: this.place.seed + 1 });
  }

  /** The track before the playing one, if any. The playing one is given its turn back. */
  stepBack(playingId: number | null): Entry | undefined {
    const playable = (entry: Entry): boolean => entry.problem === null && entry.id !== playingId;
    const row = this.entries.findIndex((entry) => entry.id === this.place.afterId);
    let previous = this.place.shuffle ? undefined : this.entries.slice(0, row + 1).findLast(playable);
    while (this.place.shuffle && !previous && this.trail.length > 0) {
      const id = this.trail.pop();
      previous = this.entries.find((entry) => entry.id === id && playable(entry));
    }
    if (previous && playingId !== null) this.playlists.update([{ id: playingId, played: false }]);
    return previous;
  }

  /** The state asks at every tick, so the answer is kept until the list or the place changes. */
  private lookAhead(): NonNullable<Order['coming']> {
    const { entries, place } = this;
    if (this.coming?.entries !== entries || this.coming.place !== place) {
      const firstOf = (cursor: Cursor): number | null => upcoming(entries, cursor).next().value?.entry.id ?? null;
      const nextId = firstOf(place);
      this.coming = { entries, place, nextId, firstId: nextId ?? firstOf({ ...place, afterId: null, loop: true }) };
    }
    return this.coming;
  }

  private followEdit(edit: Edit, before: readonly Playlist[]): void {
    const { playlistId, afterId } = this.place;
    if (edit.playlistId !== playlistId) return;
    if (edit.kind === 'delete') this.use(this.playlists.all[0]?.id ?? 0);
    if (edit.kind === 'insert' && edit.entries.some(({ id }) => id === this.displacedId)) {
      this.set({ afterId: this.displacedId });
      this.displacedId = null;
    }
    if (edit.kind !== 'remove') return;
    this.stepOff(edit.ids, before.find(({ id }) => id === playlistId)?.entries);
    if (this.place.afterId !== afterId) this.displacedId ??= afterId;
  }
}
