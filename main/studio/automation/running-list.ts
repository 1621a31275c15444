import { creditOf } from '../../../shared/credit';
import { type Edit, type Playlist, rowsFrom } from '../../../shared/edits';
import { copyOf, type Entry } from '../../../shared/entry';
import type { Booked, Booking } from '../../schedule/booking';
import type { Station } from '../station/station';

const NAME = 'Scheduled';
const PLAYED_ROWS = 3;

/** The playlist in which the schedule shows what is coming. What the DJ adds to it, or moves in it, is the DJ's own. */
export class RunningList {
  readonly bookings = new Map<number, Booking>();
  private isWriting = false;

  constructor(
    private readonly station: Station,
    public id: number | null,
    private readonly client: {
      edited(): void;
      /** The DJ has removed or moved what the schedule put there. */
      overruled(booked: Booked, isRemoved: boolean): void;
    },
  ) {
    station.playlists.on('edit', this.follow);
  }

  get isInUse(): boolean {
    return this.station.order.cursor.playlistId === this.id;
  }

  /** Made anew if the DJ has deleted it. */
  ensure(): number {
    const { playlists } = this.station;
    if (this.id === null || !playlists.all.some(({ id }) => id === this.id)) this.id = playlists.create(NAME);
    return this.id;
  }

  /** What is still to play. A pick that has failed, or is from before a restart, is left out. */
  get coming(): Booked[] {
    return this.rows.coming.flatMap((entry): Booked | [] => {
      const booking = this.bookings.get(entry.id) ?? null;
      if (entry.pickedFor === null) return entry.problem ? [] : { entry, booking: null };
      return booking && !entry.problem && !entry.played ? { entry, booking } : [];
    });
  }

  /** Makes these what is coming. A row that already holds one of them stays, with what has been learnt of it. Returns their ids. */
  write(wanted: readonly Booked[]): number[] {
    const { playlists } = this.station;
    const playlistId = this.ensure();
    const { past, coming } = this.rows;
    const placed = new Set(wanted.map(({ entry }) => entry.id));
    const spare = coming.filter(({ id, pickedFor }) => pickedFor !== null && !placed.has(id));
    return this.writing(() => {
      const ids = wanted.map(({ entry, booking }) => {
        if (!booking) return entry.id;
        const isLike = (each: Entry): boolean =>
          !each.problem &&
          !each.played &&
          each.pickedFor === booking.label &&
          creditOf(each).file === creditOf(entry).file;
        const at = placed.has(entry.id) && entry.pickedFor !== null ? -1 : spare.findIndex(isLike);
        const [row = entry] =
          at >= 0
            ? spare.splice(at, 1)
            : entry.id === 0
              ? playlists.insert(playlistId, [{ ...copyOf(entry), pickedFor: booking.label }])
              : [];
        this.bookings.set(row.id, booking);
        return row.id;
      });
      const old = past.filter(({ pickedFor }) => pickedFor !== null).slice(0, -PLAYED_ROWS);
      const gone = [...spare, ...old].map(({ id }) => id);
      for (const id of gone) this.bookings.delete(id);
      if (gone.length > 0) playlists.remove(playlistId, gone);
      const entries = playlists.entriesOf(playlistId);
      const first = past.length - old.length;
      if (ids.some((id, index) => entries[first + index]?.id !== id))
        playlists.apply({ kind: 'move', playlistId, ids, positions: rowsFrom(first, ids.length) });
      return ids;
    });
  }

  /** The music stays. What was meant for a time would now play at the wrong one. */
  close(): void {
    const { playlists } = this.station;
    playlists.off('edit', this.follow);
    const timed = this.coming.filter(({ booking }) => booking && !('place' in booking)).map(({ entry }) => entry.id);
    if (this.id !== null && timed.length > 0) playlists.remove(this.id, timed);
  }

  private get rows(): { past: Entry[]; coming: Entry[] } {
    const { playlists, order } = this.station;
    const entries = playlists.entriesOf(this.id ?? 0);
    const last = this.isInUse
      ? entries.findIndex(({ id }) => id === order.cursor.afterId)
      : entries.findLastIndex(({ played }) => played);
    return { past: entries.slice(0, last + 1), coming: entries.slice(last + 1) };
  }

  private writing<Result>(work: () => Result): Result {
    this.isWriting = true;
    try {
      return work();
    } finally {
      this.isWriting = false;
    }
  }

  private readonly follow = (edit: Edit, before: readonly Playlist[]): void => {
    if (this.isWriting || edit.playlistId !== this.id) return;
    this.client.edited();
    const marks =
      edit.kind === 'update' ? edit.changes.filter(({ stopAfter, pauseAfter }) => stopAfter || pauseAfter) : [];
    const rows = edit.kind === 'insert' ? edit.entries : marks;
    const touched = new Set('ids' in edit ? edit.ids : rows.map(({ id }) => id));
    const entries = edit.kind === 'insert' ? edit.entries : (before.find(({ id }) => id === this.id)?.entries ?? []);
    const taken = entries.filter(({ id, pickedFor, played }) => touched.has(id) && pickedFor !== null && !played);
    for (const entry of taken) {
      this.client.overruled({ entry, booking: this.bookings.get(entry.id) ?? null }, edit.kind === 'remove');
      this.bookings.delete(entry.id);
    }
    // Not within this edit, which the window has yet to hear of.
    const adopt = (): void => this.station.playlists.update(taken.map(({ id }) => ({ id, pickedFor: null })));
    if (taken.length > 0) queueMicrotask(adopt);
  };
}
