import type { Playlist } from '../../../shared/edits';
import { SKIP_FADE_SECONDS } from '../../../shared/sound';
import type { Alarm } from '../../../shared/state';
import { toFrames } from '../../audio/format';
import type { Timebase } from '../../audio/timebase';
import type { PlayoutControls } from '../playout';
import type { Programme } from '../programme';
import { type Opening, WayBack } from './way-back';

/** After a silence, the fallback waits this long in case the programme's next sound is found at once. */
const SEARCH_FIRST_MS = 800;

/** Brings in the fallback playlist when the programme gives no sound, and the programme again as soon as it does. */
export class Rescue {
  fallbackPlaylistId: number | null = null;
  /** Why the fallback is playing. */
  cause: Alarm | null = null;
  private away: { wayBack: WayBack; since: number } | null = null;

  constructor(
    private readonly programme: Programme,
    private readonly tell: (text: string) => void,
    private readonly time: Timebase,
  ) {}

  /** The playlist that the fallback is standing in for. */
  get coveredPlaylistId(): number | null {
    return this.cause && (this.away?.wayBack.cursor.playlistId ?? null);
  }

  /** It is about to know whether the fallback is needed. */
  get isDeciding(): boolean {
    const { away } = this;
    return (
      away !== null && !this.cause && !away.wayBack.hasLookedOnce && this.time.now() - away.since < SEARCH_FIRST_MS
    );
  }

  /** If it has something to play. */
  get fallback(): Playlist | undefined {
    const { playlists } = this.programme;
    return playlists.all.find(
      ({ id, entries }) => id === this.fallbackPlaylistId && entries.some(({ problem }) => problem === null),
    );
  }

  reset(): void {
    this.away?.wayBack.stop();
    this.away = null;
    this.cause = null;
  }

  /** A live source has taken the fallback's place. */
  standDown(): void {
    const { coveredPlaylistId } = this;
    if (coveredPlaylistId !== null) this.programme.order.use(coveredPlaylistId);
    this.reset();
  }

  /** After each block, with what is wrong just now. Returns whether it has put something else on. */
  look(playout: PlayoutControls, trouble: Alarm | null): boolean {
    const { order } = this.programme;
    const isOnFallback = order.cursor.playlistId === this.fallbackPlaylistId;
    if (this.cause ? !isOnFallback : !trouble) this.reset();
    // The fallback loops, and its next round is lined up in time for a clean join.
    if (this.cause && !playout.exhausted && !playout.hasNext) this.cover(this.cause);
    if (trouble && !isOnFallback)
      this.away ??= { wayBack: new WayBack(this.programme, playout, this.time), since: this.time.now() };

    const { away } = this;
    if (away?.wayBack.found && !playout.paused) return this.goBack(playout, away.wayBack, away.wayBack.found);
    if (trouble?.kind === 'ran-out') return this.cover(trouble);
    if (!trouble || this.isDeciding || !this.cover(trouble)) return false;
    playout.next();
    return true;
  }

  private cover(cause: Alarm): boolean {
    const { order } = this.programme;
    const { fallback } = this;
    if (!fallback) return false;
    if (order.cursor.playlistId !== fallback.id)
      this.cause = { ...cause, text: `${cause.text} “${fallback.name}” has taken over.` };
    order.use(fallback.id);
    if (order.peek(1).length === 0) order.startRound();
    return true;
  }

  private goBack(playout: PlayoutControls, wayBack: WayBack, opening: Opening): boolean {
    const { playlists, order } = this.programme;
    const { playlistId, afterId, seed } = wayBack.cursor;
    const { entry, inNextRound, fromSeconds } = opening;
    const wasCovered = this.cause !== null;
    this.reset();
    if (playlists.find(entry.id)?.playlistId !== playlistId) return false;
    order.set({ playlistId, afterId, seed });
    // A track that the DJ has just added must not cut into the one on air.
    if (wayBack.isNew(opening)) return false;
    this.tell(
      wasCovered
        ? 'The playlist can be heard again, and takes over from the fallback.'
        : 'Carrying on where there is sound.',
    );
    if (playout.nowPlaying?.entryId === entry.id && !inNextRound) {
      playout.seek(fromSeconds);
    } else {
      if (inNextRound) order.startRound();
      playlists.update([{ id: entry.id, problem: null }]);
      playout.play({ ...entry, problem: null }, fromSeconds, toFrames(SKIP_FADE_SECONDS));
    }
    return true;
  }
}
