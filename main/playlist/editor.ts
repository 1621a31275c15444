import { rowsFrom } from '../../shared/edits';
import type { Entry, NewEntry, SortColumn } from '../../shared/entry';
import { UserError } from '../../shared/errors';
import { count } from '../../shared/wording';
import { cleanText } from '../codecs/text/tag-text';
import type { Order } from './order';
import type { Playlists } from './playlists';
import { CELLS, type sortedRows } from './sort';
import { UndoHistory } from './undo';

const MIN_CUED_SECONDS = 0.5;

const copyOf = (entry: Entry): NewEntry => ({
  ...entry,
  played: false,
  priority: 0,
  stopAfter: false,
  pauseAfter: false,
});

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
    const { cursor, entries } = this.order;
    const chosen = this.playlists.pick(playlistId, ids).filter(({ id }) => id !== playingId);
    const top = entries.reduce((highest, entry) => Math.max(highest, entry.priority), 0) + chosen.length;
    const beforeId = entries[entries.findIndex(({ id }) => id === cursor.afterId) + 1]?.id ?? null;
    this.history.record('play next', () => {
      const isOwn = playlistId === cursor.playlistId;
      const placed = isOwn ? chosen : this.playlists.insert(cursor.playlistId, chosen.map(copyOf), beforeId);
      if (isOwn) this.order.stepOff(chosen.map(({ id }) => id));
      if (isOwn)
        this.playlists.move(
          playlistId,
          chosen.map(({ id }) => id),
          beforeId,
        );
      this.playlists.update(placed.map(({ id }, index) => ({ id, played: false, priority: top - index })));
    });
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
    this.history.record('on-air title', () => this.playlists.update([{ id, customTitle: cleanText(title) }]));
  }

  setCuePoints(id: number, cueIn: number, cueOut: number | null): void {
    const length = this.playlists.find(id)?.entry.durationSeconds ?? Number.POSITIVE_INFINITY;
    if (Math.min(cueOut ?? length, length) - cueIn < MIN_CUED_SECONDS) {
      throw new UserError('The cue-in point must come at least half a second before the cue-out point.');
    }
    const segueAt = this.playlists.find(id)?.entry.segueAt ?? null;
    const isInside = segueAt !== null && segueAt >= cueIn + MIN_CUED_SECONDS;
    const change = {
      id,
      segueAt: isInside ? segueAt : null,
      cueIn,
      cueOut: cueOut !== null && cueOut < length ? cueOut : null,
    };
    this.history.record('cue points', () => this.playlists.update([change]));
  }

  setSegue(id: number, segueAt: number | null): void {
    const entry = this.playlists.find(id)?.entry;
    if (segueAt !== null && segueAt < (entry?.cueIn ?? 0) + MIN_CUED_SECONDS)
      throw new UserError('The next track must start at least half a second after this one does.');
    // A segue point that is dragged past the end takes the end with it.
    const isPastEnd = segueAt !== null && segueAt > (entry?.cueOut ?? segueAt);
    this.history.record('segue point', () =>
      this.playlists.update([{ id, segueAt, ...(isPastEnd && { cueOut: segueAt }) }]),
    );
  }

  setIntroEnd(id: number, introEnd: number | null): void {
    this.history.record('intro marker', () => this.playlists.update([{ id, introEnd }]));
  }

  resetJoin(fromId: number, toId: number): void {
    this.history.record('reset join', () => {
      this.playlists.update([{ id: fromId, segueAt: null, cueOut: null }]);
      this.playlists.update([{ id: toId, cueIn: 0 }]);
    });
  }
}
