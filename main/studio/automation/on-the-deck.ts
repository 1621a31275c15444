import { type Entry, playingSeconds } from '../../../shared/entry';
import { overlapOf } from '../../../shared/sound';
import type { Station } from '../station/station';

/** What is playing, and when the next track will start, on the wall clock. */
export class OnTheDeck {
  private entryId: number | undefined;
  /** When it was, or would have been, at its 0:00. */
  private origin = 0;

  constructor(
    private readonly station: Station,
    private readonly started: (entry: Entry, at: number) => void,
  ) {}

  get entry(): Entry | undefined {
    return this.station.playlists.find(this.entryId ?? 0)?.entry;
  }

  get isPlaying(): boolean {
    return this.entryId !== undefined;
  }

  /** `null` if nothing is playing, or it has no known end. */
  get endsAt(): number | null {
    const { state, sound } = this.station;
    const { ending, durationSeconds = null } = state.nowPlaying ?? {};
    if (durationSeconds === null) return null;
    const length = this.entry ? playingSeconds(this.entry) : null;
    const overlap = sound.segue === 'crossfade' ? overlapOf(sound.crossfadeSeconds, length, length) : 0;
    return Math.round(this.origin + (ending?.segue ?? durationSeconds - overlap) * 1000);
  }

  /** To be called just as the clock has ticked: between ticks, the position stands still. */
  note(now: number): void {
    const { state, positionSeconds } = this.station;
    const before = this.entryId;
    this.entryId = state.nowPlaying?.entryId;
    this.origin = now - positionSeconds * 1000;
    const { entry } = this;
    if (entry && entry.id !== before) this.started(entry, now);
  }
}
