import type { Timebase } from '../audio/timebase';
import type { PlayoutControls } from './playout';
import type { Programme } from './programme';

/** Time enough to read a large folder, and to open what comes first in it. */
const LEAD_SECONDS = 30;
const MIN_REST_MS = 3000;
/** A large folder is read less often, so that reading takes at most this share of the time. */
const MAX_READING_SHARE = 0.05;

/** As a round of a loop draws to its end, looks again at what the list was made from. */
export class NextRound {
  private isReading = false;
  private restsUntil = 0;

  constructor(
    private readonly programme: Programme,
    private readonly time: Timebase,
  ) {}

  /** After each block. */
  look(playout: PlayoutControls): void {
    const { order, deadAir } = this.programme;
    if (this.isReading || this.time.now() < this.restsUntil) return;
    if (!order.cursor.loop && deadAir.coveredPlaylistId === null) return;
    const { nowPlaying, positionSeconds, isLastOfRound, paused } = playout;
    const left = nowPlaying ? (nowPlaying.durationSeconds ?? Number.POSITIVE_INFINITY) - positionSeconds : 0;
    const own = isLastOfRound && !paused && left < LEAD_SECONDS ? [order.cursor.playlistId] : [];
    const due = deadAir.coveredPlaylistId !== null && order.cursor.loop ? [deadAir.coveredPlaylistId, ...own] : own;
    if (due.length > 0) void this.read(due);
  }

  private async read(playlistIds: number[]): Promise<void> {
    const { playlists, origins, inspector } = this.programme;
    const startedAt = this.time.now();
    this.isReading = true;
    for (const id of playlistIds) {
      await origins.refresh(id);
      await inspector.lookForMended(playlists.entriesOf(id));
    }
    this.isReading = false;
    this.restsUntil = this.time.now() + Math.max(MIN_REST_MS, (this.time.now() - startedAt) / MAX_READING_SHARE);
  }
}
