import type { Entry } from './entry';

export interface Playlist {
  id: number;
  name: string;
  entries: readonly Entry[];
}

export type EntryChange = Pick<Entry, 'id'> & Partial<Entry>;

/**
 * A change to the playlists. The station applies it and sends it to the window, which applies it too, so that
 * a list crosses IPC only once. `positions` are the rows where the items end up, in ascending order.
 */
export type Edit =
  | EntryEdit
  | { kind: 'create'; playlistId: number; name: string; entries: readonly Entry[]; position: number }
  | { kind: 'rename'; playlistId: number; name: string }
  | { kind: 'delete'; playlistId: number };

type EntryEdit =
  | { kind: 'insert'; playlistId: number; entries: readonly Entry[]; positions: readonly number[] }
  | { kind: 'remove'; playlistId: number; ids: readonly number[] }
  | { kind: 'move'; playlistId: number; ids: readonly number[]; positions: readonly number[] }
  | { kind: 'update'; playlistId: number; changes: readonly EntryChange[] };

export function rowsFrom(first: number, count: number): number[] {
  return new Array<number>(count).fill(0).map((_, offset) => first + offset);
}

function weave(rest: readonly Entry[], placed: readonly Entry[], positions: readonly number[]): Entry[] {
  const woven: Entry[] = [];
  let taken = 0;
  placed.forEach((entry, index) => {
    while (woven.length < (positions[index] ?? 0) && taken < rest.length) woven.push(rest[taken++] as Entry);
    woven.push(entry);
  });
  return woven.concat(rest.slice(taken));
}

function without(entries: readonly Entry[], ids: readonly number[]): Entry[] {
  const gone = new Set(ids);
  return entries.filter((entry) => !gone.has(entry.id));
}

/** It stops at the last of them, since a pass over a long list takes milliseconds. */
export function rowsWith(entries: readonly Entry[], ids: Pick<Set<number>, 'has' | 'size'>): number[] {
  const rows: number[] = [];
  for (let row = 0; row < entries.length && rows.length < ids.size; row++)
    if (ids.has((entries[row] as Entry).id)) rows.push(row);
  return rows;
}

function editEntries(entries: readonly Entry[], edit: EntryEdit): Entry[] {
  switch (edit.kind) {
    case 'insert':
      return weave(entries, edit.entries, edit.positions);
    case 'remove':
      return without(entries, edit.ids);
    case 'move': {
      const places = new Map<number, number>();
      for (const id of edit.ids) places.set(id, places.size);
      const [rest, moved] = [[] as Entry[], new Array<Entry>(places.size)];
      for (const entry of entries) {
        const place = places.get(entry.id);
        if (place === undefined) rest.push(entry);
        else moved[place] = entry;
      }
      return weave(rest, moved.filter(Boolean), edit.positions);
    }
    case 'update': {
      const changes = new Map(edit.changes.map((change) => [change.id, change]));
      const updated = entries.slice();
      for (const row of rowsWith(entries, changes)) {
        const entry = entries[row] as Entry;
        updated[row] = { ...entry, ...changes.get(entry.id) };
      }
      return updated;
    }
  }
}

/** Never changes its input: whatever an edit leaves alone keeps its identity. */
export function applyEdit(playlists: readonly Playlist[], edit: Edit): readonly Playlist[] {
  const { playlistId: id } = edit;
  if (edit.kind === 'create')
    return playlists.toSpliced(edit.position, 0, { id, name: edit.name, entries: edit.entries });
  if (edit.kind === 'delete') return playlists.filter((playlist) => playlist.id !== id);
  return playlists.map((playlist) => {
    if (playlist.id !== id) return playlist;
    return edit.kind === 'rename'
      ? { ...playlist, name: edit.name }
      : { ...playlist, entries: editEntries(playlist.entries, edit) };
  });
}

function placesOf(entries: readonly Entry[], ids: readonly number[]): { entries: Entry[]; positions: number[] } {
  const positions = rowsWith(entries, new Set(ids));
  return { entries: positions.map((row) => entries[row] as Entry), positions };
}

/** The edit that takes `edit` back, given the playlists as they were before it. */
export function inverseOf(edit: Edit, before: readonly Playlist[]): Edit {
  const { playlistId } = edit;
  const position = before.findIndex(({ id }) => id === playlistId);
  const { name = '', entries = [] } = before[position] ?? {};
  switch (edit.kind) {
    case 'create':
      return { kind: 'delete', playlistId };
    case 'delete':
      return { kind: 'create', playlistId, name, entries, position };
    case 'rename':
      return { kind: 'rename', playlistId, name };
    case 'insert':
      return { kind: 'remove', playlistId, ids: edit.entries.map(({ id }) => id) };
    case 'remove':
      return { kind: 'insert', playlistId, ...placesOf(entries, edit.ids) };
    case 'move': {
      const moved = placesOf(entries, edit.ids);
      return { kind: 'move', playlistId, ids: moved.entries.map(({ id }) => id), positions: moved.positions };
    }
    case 'update': {
      const fields = new Map(edit.changes.map((change) => [change.id, Object.keys(change) as (keyof Entry)[]]));
      const oldValues = (entry: Entry): EntryChange => ({
        ...Object.fromEntries((fields.get(entry.id) ?? []).map((field) => [field, entry[field]])),
        id: entry.id,
      });
      return { kind: 'update', playlistId, changes: entries.filter(({ id }) => fields.has(id)).map(oldValues) };
    }
  }
}
