import { EventEmitter } from 'node:events';
import type { Entry, NewEntry } from '../../shared/entry';
import { isUrl } from '../../shared/location';
import type { Order } from '../playlist/order';
import type { Playlists } from '../playlist/playlists';
import { chore } from './chores';

/** A folder or a playlist that entries came from: what it listed last, and the entry made for each. */
export interface Origin {
  playlistId: number;
  input: string;
  keys: string[];
  ids: number[];
}

const keyOf = ({ location, startSeconds, title }: NewEntry): string =>
  `${location}\0${startSeconds || ''}\0${title ?? ''}`;
const isDjsOwn = ({ customTitle, cueIn, cueOut, segueAt, introEnd }: Entry): boolean =>
  cueIn > 0 || [customTitle, cueOut, segueAt, introEnd].some((each) => each !== null);

/** Keeps entries in step with the folders and playlists that they came from, and leaves the DJ's own edits alone. */
export class Origins extends EventEmitter<{ change: [] }> {
  all: readonly Origin[] = [];

  constructor(
    private readonly playlists: Playlists,
    private readonly order: Order,
  ) {
    super();
  }

  /** Inserts what an import found, and notes where it came from. */
  insert(playlistId: number, found: readonly NewEntry[], beforeId: number | null = null): Entry[] {
    const entries = this.playlists.insert(playlistId, found, beforeId);
    const noted = new Map<string, Origin>();
    for (const [index, each] of found.entries()) {
      if (each.source === undefined) continue;
      const origin = noted.get(each.source) ?? { playlistId, input: each.source, keys: [], ids: [] };
      noted.set(each.source, origin);
      origin.keys.push(keyOf(each));
      origin.ids.push((entries[index] as Entry).id);
    }
    for (const origin of noted.values()) this.keep(origin);
    return entries;
  }

  /** For what may be a folder with nothing in it yet. */
  expect(playlistId: number, input: string): void {
    if (!this.find(playlistId, input)) this.keep({ playlistId, input, keys: [], ids: [] });
  }

  /** The tracks that follow the first in a playlist on the web. They go in behind the entry that names it. */
  follow({ id, location: input }: Entry, found: readonly NewEntry[]): void {
    const playlistId = this.playlists.find(id)?.playlistId;
    if (playlistId === undefined) return;
    this.match(this.find(playlistId, input) ?? { playlistId, input, keys: [], ids: [] }, found, id);
  }

  /** Reads a playlist's origins again. One that is away, or is just being written, changes nothing. */
  async refresh(playlistId: number): Promise<void> {
    for (const origin of this.all.filter((each) => each.playlistId === playlistId && !isUrl(each.input))) {
      const found = await chore('expand', [origin.input]).catch(() => []);
      if (this.all.includes(origin) && found.some((each) => each.source !== undefined && !each.problem))
        this.match(origin, found);
    }
  }

  private find(playlistId: number, input: string): Origin | undefined {
    return this.all.find((each) => each.playlistId === playlistId && each.input === input);
  }

  private keep(origin: Origin): void {
    const replaced = this.find(origin.playlistId, origin.input);
    const isWanted = (each: Origin): boolean =>
      each !== replaced && this.playlists.all.some(({ id }) => id === each.playlistId);
    this.all = [...this.all.filter(isWanted), origin];
    this.emit('change');
  }

  private match(origin: Origin, found: readonly NewEntry[], leaderId?: number): void {
    const { playlistId } = origin;
    const keys = found.map(keyOf);
    const isSame = keys.length === origin.keys.length && keys.every((key, index) => key === origin.keys[index]);
    if (isSame && leaderId === undefined) return;
    const entries = this.playlists.entriesOf(playlistId);
    const rowOf = new Map(entries.map(({ id }, row) => [id, row]));
    // After a restart, the id of an entry that was removed may be another's.
    const rows = origin.ids.map((id, index) => {
      const row = rowOf.get(id) ?? -1;
      return origin.keys[index]?.startsWith(`${entries[row]?.location}\0`) ? row : -1;
    });
    const ownRows = rows.filter((row) => row >= 0);
    if (ownRows.length === 0 && leaderId !== undefined && rows.length > 0)
      return this.match({ ...origin, keys: [], ids: [] }, found, leaderId);
    // A DJ who has kept only a few of its tracks has made a list of their own.
    if (isSame || ownRows.length * 2 < rows.length) return;

    const unclaimed = new Map<string, number[]>();
    for (const [index, key] of origin.keys.entries())
      unclaimed.set(key, [...(unclaimed.get(key) ?? []), rows[index] as number]);
    const claimed = keys.map((key) => unclaimed.get(key)?.shift());
    const lastRow = ownRows.reduce(
      (last, row) => Math.max(last, row),
      rowOf.get(leaderId ?? 0) ?? (rows.length > 0 ? -1 : entries.length),
    );
    const beforeId = entries[lastRow + 1]?.id ?? null;
    const added = this.playlists
      .insert(
        playlistId,
        found.filter((_, index) => claimed[index] === undefined),
        beforeId,
      )
      .values();
    const ids = claimed.map((row) => (row === undefined ? added.next().value : entries[row])?.id ?? 0);
    const gone = [...unclaimed.values()]
      .flat()
      .flatMap((row) => entries[row] ?? [])
      .filter((entry) => !isDjsOwn(entry));
    if (gone.length > 0)
      this.playlists.remove(
        playlistId,
        gone.map(({ id }) => id),
      );
    this.keep({ ...origin, keys, ids });

    const isAsListed = ownRows.every((row, index) => row === (ownRows[0] as number) + index);
    if (isAsListed)
      this.arrange(playlistId, ids.filter(Boolean), claimed.filter((row) => row !== undefined && row >= 0) as number[]);
  }

  /** Puts entries into the given order, on the rows that they hold between them. */
  private arrange(playlistId: number, ids: number[], formerRows: number[]): void {
    const own = new Set(ids);
    const positions = this.playlists.entriesOf(playlistId).flatMap(({ id }, row) => (own.has(id) ? row : []));
    this.playlists.apply({ kind: 'move', playlistId, ids, positions });
    // The round had reached the end of the old order, so the new one plays from its top.
    const isReordered = formerRows.some((row, index) => row < (formerRows[index - 1] ?? 0));
    const { cursor } = this.order;
    if (isReordered && cursor.playlistId === playlistId && own.has(cursor.afterId ?? 0))
      this.order.set({ afterId: ids.at(-1) ?? null });
  }
}
