import { rowsFrom } from '../../shared/edits';
import { copyOf, type Entry, type NewEntry, type Points, pointsOf, type SortColumn } from '../../shared/entry';
import { UserError } from '../../shared/errors';
import { count } from '../../shared/wording';
import { cleanText } from '../codecs/text/tag-text';
import { cuePoints, seguePoint } from './marking';
import type { Order } from './order';
import type { Playlists } from './playlists';
import { CELLS, type sortedRows } from './sort';
import { UndoHistory } from './undo';

export interface EditorClient {
  /** What can be undone or redone has changed. */
  changed(): void;
  /** Called before work on so many entries. */
  willHandle(entries: number): void;
  /** `sortedRows`, wherever it will not hold up the clock. */
  sort(request: Parameters<typeof sortedRows>[0]): Promise<number[]>;
}

/** What a DJ does to the playlists. Each method is one step of undo. */
export class Editor {
  readonly history: UndoHistory;

  constructor(
    private readonly playlists: Playlists,
    private readonly order: Order,
    private readonly client: EditorClient,
  ) {
    this.history = new UndoHistory(playlists, client.changed, () => client.willHandle(playlists.size));
  }

  /** `fill` belongs to the same step. Returns the new playlist's id. */
  create(name: string, fill: (playlistId: number) => void = () => {}): number {
    let id = 0;
    this.history.record('new playlist', () => {
      id = this.playlists.create(name);
      fill(id);
    });
    return id;
  }

  rename(playlistId: number, name: string): void {
    this.history.record('rename playlist', () => this.playlists.apply({ kind: 'rename', playlistId, name }));
  }

  delete(playlistId: number): void {
    if (this.playlists.all.length === 1) throw new UserError('The only playlist cannot be deleted.');
    this.history.record('delete playlist', () => this.playlists.apply({ kind: 'delete', playlistId }));
  }

  add(playlistId: number, entries: readonly NewEntry[], beforeId: number | null): void {
    this.client.willHandle(entries.length);
    this.history.record(`add ${count(entries.length, 'track')}`, () =>
      this.playlists.insert(playlistId, entries, beforeId),
    );
  }

  remove(playlistId: number, ids: number[]): void {
    this.history.record(`remove ${count(ids.length, 'track')}`, () => this.playlists.remove(playlistId, ids));
  }

  move(playlistId: number, ids: number[], beforeId: number | null): void {
    this.history.record(`move ${count(ids.length, 'track')}`, () => this.playlists.move(playlistId, ids, beforeId));
  }

  copy(playlistId: number, ids: number[], toPlaylistId: number): void {
    const copies = this.playlists.pick(playlistId, ids).map(copyOf);
    this.history.record(`copy ${count(ids.length, 'track')}`, () => this.playlists.insert(toPlaylistId, copies));
  }

  async sort(playlistId: number, column: SortColumn, descending: boolean): Promise<void> {
    const entries = this.playlists.entriesOf(playlistId);
    this.client.willHandle(entries.length);
    const rows = await this.client.sort({ cells: entries.map(CELLS[column]), descending });
    const ids = rows.map((row) => (entries[row] as Entry).id);
    this.history.record(`sort by ${column}`, () =>
      this.playlists.apply({ kind: 'move', playlistId, ids, positions: rowsFrom(0, ids.length) }),
    );
  }

  /** Puts the entries right after the playing one: moved within its playlist, copied from another. */
  playNext(playlistId: number, ids: number[], playingId: number | null): void {
    const chosen = this.playlists.pick(playlistId, ids).filter(({ id }) => id !== playingId);
    if (playlistId !== this.order.cursor.playlistId) return this.addNext(chosen.map(copyOf));
    const own = chosen.map(({ id }) => id);
    this.placeNext((beforeId) => {
      this.order.stepOff(own);
      this.playlists.move(playlistId, own, beforeId);
      return chosen;
    });
  }

  addNext(entries: readonly NewEntry[]): void {
    this.placeNext((beforeId) => this.playlists.insert(this.order.cursor.playlistId, entries, beforeId));
  }

  setStopAfter(id: number, stopAfter: boolean): void {
    this.history.record('stop after', () =>
      this.playlists.update([{ id, stopAfter, ...(stopAfter && { pauseAfter: false }) }]),
    );
  }

  setPauseAfter(id: number, pauseAfter: boolean): void {
    this.history.record('pause after', () =>
      this.playlists.update([{ id, pauseAfter, ...(pauseAfter && { stopAfter: false }) }]),
    );
  }

  /** An empty title goes back to the tags. */
  setCustomTitle(id: number, title: string): void {
    this.history.record('on-air title', () => this.mark(id, () => ({ customTitle: cleanText(title) })));
  }

  setCuePoints(id: number, cueIn: number, cueOut: number | null): void {
    this.history.record('cue points', () => this.mark(id, (entry) => cuePoints(entry, cueIn, cueOut)));
  }

  setSegue(id: number, segueAt: number | null): void {
    this.history.record('segue point', () => this.mark(id, (entry) => seguePoint(entry, segueAt)));
  }

  setIntroEnd(id: number, introEnd: number | null): void {
    this.history.record('intro marker', () => this.mark(id, () => ({ introEnd })));
  }

  resetJoin(fromId: number, toId: number): void {
    this.history.record('reset join', () => {
      this.mark(fromId, () => ({ segueAt: null, cueOut: null }));
      this.mark(toId, () => ({ cueIn: 0 }));
    });
  }

  /** For a track that need not be in any playlist. */
  markTrack(label: string, track: Entry, change: Partial<Points>): void {
    this.history.record(label, () => this.markEverywhere(track, change));
  }

  private mark(id: number, change: (entry: Entry) => Partial<Points>): void {
    const entry = this.playlists.find(id)?.entry;
    if (entry) this.markEverywhere(entry, change(entry));
  }

  /** Times are only sound together, so an entry that had others takes them all. */
  private markEverywhere(track: Entry, change: Partial<Points>): void {
    const { customTitle, ...times } = { ...pointsOf(track), ...change };
    const isSame = ({ location, startSeconds, endSeconds }: Entry): boolean =>
      location === track.location && startSeconds === track.startSeconds && endSeconds === track.endSeconds;
    const same = this.playlists.all.flatMap(({ entries }) => entries.filter(isSame));
    this.playlists.update(same.map(({ id }) => ({ id, ...('customTitle' in change ? { customTitle } : times) })));
  }

  private placeNext(place: (beforeId: number | null) => readonly Entry[]): void {
    const { cursor, entries } = this.order;
    const highest = entries.reduce((top, entry) => Math.max(top, entry.priority), 0);
    const beforeId = entries[entries.findIndex(({ id }) => id === cursor.afterId) + 1]?.id ?? null;
    this.history.record('play next', () => {
      const placed = place(beforeId);
      this.playlists.update(
        placed.map(({ id }, index) => ({ id, played: false, priority: highest + placed.length - index })),
      );
    });
  }
}
