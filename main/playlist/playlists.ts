import { EventEmitter } from 'node:events';
import { applyEdit, type Edit, type EntryChange, type Playlist, rowsFrom, rowsWith } from '../../shared/edits';
import type { Entry, NewEntry } from '../../shared/entry';
import { entryWithId } from '../../shared/packed-entries';

export const FIRST_PLAYLIST: Playlist = { id: 1, name: 'Playlist', entries: [] };

/** The playlists. Every change is an Edit, announced with the playlists as they were before it. */
export class Playlists extends EventEmitter<{ edit: [Edit, readonly Playlist[]] }> {
  private lists: readonly Playlist[];
  /** Of playlists and entries alike. */
  lastId = 0;

  constructor(playlists: readonly Playlist[] = [FIRST_PLAYLIST]) {
    super();
    // Most parts of the studio follow it.
    this.setMaxListeners(20);
    this.lists = playlists;
    for (const { id, entries } of playlists) {
      this.lastId = entries.reduce((highest, entry) => Math.max(highest, entry.id), Math.max(this.lastId, id));
    }
  }

  get all(): readonly Playlist[] {
    return this.lists;
  }

  get size(): number {
    return this.lists.reduce((sum, { entries }) => sum + entries.length, 0);
  }

  entriesOf(playlistId: number): readonly Entry[] {
    return this.lists.find((playlist) => playlist.id === playlistId)?.entries ?? [];
  }

  find(entryId: number): { playlistId: number; entry: Entry } | null {
    for (const { id, entries } of this.lists) {
      const entry = entries.find((candidate) => candidate.id === entryId);
      if (entry) return { playlistId: id, entry };
    }
    return null;
  }

  /** In list order. */
  pick(playlistId: number, ids: readonly number[]): Entry[] {
    const chosen = new Set(ids);
    return this.entriesOf(playlistId).filter(({ id }) => chosen.has(id));
  }

  /** Returns the new playlist's id. */
  create(name: string): number {
    const playlistId = ++this.lastId;
    this.apply({ kind: 'create', playlistId, name, entries: [], position: this.lists.length });
    return playlistId;
  }

  /** Adds before the entry `beforeId`, or at the end. */
  insert(playlistId: number, additions: readonly NewEntry[], beforeId: number | null = null): Entry[] {
    const entries = additions.map((addition) => entryWithId(addition, ++this.lastId));
    const positions = rowsFrom(this.rowOf(playlistId, beforeId), entries.length);
    if (entries.length > 0) this.apply({ kind: 'insert', playlistId, entries, positions });
    return entries;
  }

  remove(playlistId: number, ids: readonly number[]): void {
    this.apply({ kind: 'remove', playlistId, ids });
  }

  /** Gathers the entries, in their present order, before the entry `beforeId` or at the end. */
  move(playlistId: number, ids: readonly number[], beforeId: number | null): void {
    const chosen = new Set(ids);
    const entries = this.entriesOf(playlistId);
    const moved = entries.filter((entry) => chosen.has(entry.id)).map((entry) => entry.id);
    const firstRow = entries.slice(0, this.rowOf(playlistId, beforeId)).filter((entry) => !chosen.has(entry.id)).length;
    this.apply({ kind: 'move', playlistId, ids: moved, positions: rowsFrom(firstRow, moved.length) });
  }

  /** Changes entries wherever they are, and passes over those that are gone. */
  update(changes: readonly EntryChange[]): void {
    if (changes.length === 0) return;
    const byId = new Map(changes.map((change) => [change.id, change]));
    for (const { id, entries } of this.lists) {
      const own = rowsWith(entries, byId).map((row) => byId.get((entries[row] as Entry).id) as EntryChange);
      if (own.length > 0) this.apply({ kind: 'update', playlistId: id, changes: own });
    }
  }

  private rowOf(playlistId: number, entryId: number | null): number {
    const entries = this.entriesOf(playlistId);
    const row = entries.findIndex((entry) => entry.id === entryId);
    return row < 0 ? entries.length : row;
  }

  apply(edit: Edit): void {
    const before = this.lists;
    // An import may finish after its playlist has been deleted.
    if (edit.kind !== 'create' && !before.some(({ id }) => id === edit.playlistId)) return;
    this.lists = applyEdit(before, edit);
    this.emit('edit', edit, before);
  }
}
