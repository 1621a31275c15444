import type { Playlist } from './edits';
import type { Entry, NewEntry } from './entry';

/** An entry without the fields that are at their defaults, which halves a long list on disk and over IPC. */
export type PackedEntry = Pick<Entry, 'id' | 'location'> & Partial<Entry>;
export type PackedPlaylist = Omit<Playlist, 'entries'> & { entries: PackedEntry[] };

// Both name every field, since a loop over them takes several times as long on a long list.
export function packEntry(whole: Entry): PackedEntry {
  return {
    id: whole.id,
    location: whole.location,
    title: whole.title ?? undefined,
    artist: whole.artist ?? undefined,
    album: whole.album ?? undefined,
    durationSeconds: whole.durationSeconds ?? undefined,
    bpm: whole.bpm ?? undefined,
    key: whole.key ?? undefined,
    startSeconds: whole.startSeconds || undefined,
    endSeconds: whole.endSeconds ?? undefined,
    cueIn: whole.cueIn || undefined,
    cueOut: whole.cueOut ?? undefined,
    segueAt: whole.segueAt ?? undefined,
    introEnd: whole.introEnd ?? undefined,
    downbeat: whole.downbeat ?? undefined,
    shape: whole.shape ?? undefined,
    inspected: whole.inspected || undefined,
    problem: whole.problem ?? undefined,
    played: whole.played || undefined,
    priority: whole.priority || undefined,
    pauseAfter: whole.pauseAfter || undefined,
    stopAfter: whole.stopAfter || undefined,
    customTitle: whole.customTitle ?? undefined,
    pickedFor: whole.pickedFor ?? undefined,
  } satisfies Record<keyof Entry, unknown>;
}

export const unpackEntry = (packed: PackedEntry): Entry => entryWithId(packed, packed.id);

export function entryWithId(packed: NewEntry, id: number): Entry {
  return {
    id,
    location: packed.location,
    title: packed.title ?? null,
    artist: packed.artist ?? null,
    album: packed.album ?? null,
    durationSeconds: packed.durationSeconds ?? null,
    bpm: packed.bpm ?? null,
    key: packed.key ?? null,
    startSeconds: packed.startSeconds ?? 0,
    endSeconds: packed.endSeconds ?? null,
    cueIn: packed.cueIn ?? 0,
    cueOut: packed.cueOut ?? null,
    segueAt: packed.segueAt ?? null,
    introEnd: packed.introEnd ?? null,
    downbeat: packed.downbeat ?? null,
    shape: packed.shape ?? null,
    inspected: packed.inspected ?? false,
    problem: packed.problem ?? null,
    played: packed.played ?? false,
    priority: packed.priority ?? 0,
    stopAfter: packed.stopAfter ?? false,
    pauseAfter: packed.pauseAfter ?? false,
    customTitle: packed.customTitle ?? null,
    pickedFor: packed.pickedFor ?? null,
  };
}

export function unpackPlaylist({ entries, ...playlist }: PackedPlaylist): Playlist {
  return { ...playlist, entries: entries.map(unpackEntry) };
}
