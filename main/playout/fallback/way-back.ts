import type { Entry } from '../../../shared/entry';
import { isUrl, isWebUrl } from '../../../shared/location';
import { cueInOf } from '../../../shared/points';
import { type Cursor, type Turn, upcoming } from '../../../shared/running-order';
import { isSound } from '../../audio/effects/peaks';
import { CHANNELS, framesIn, toFrames, toSeconds } from '../../audio/format';
import { sleep, type Timebase } from '../../audio/timebase';
import { decode } from '../../ffmpeg/decode';
import { openAudio } from '../../sources/open-audio';
import type { OpenRequest } from '../../sources/opened';
import type { PlayoutControls } from '../playout';
import type { Programme } from '../programme';

const REST_MS = [1000, 4000] as const;
const STREAM_PATIENCE_MS = 4000;
const FILE_PATIENCE_MS = 20_000;
const TRACKS_TRIED = 4;
const LEAD_IN_SECONDS = 0.1;

/** Where the programme can be heard again. */
export interface Opening extends Turn {
  fromSeconds: number;
}

/** The first sound from a point on, in seconds; `null` if there is none. A live stream's is always at 0. */
async function findSound(entry: Entry, fromSeconds: number, request: OpenRequest): Promise<number | null> {
  const visit = new AbortController();
  const leave = (): void => visit.abort();
  request.signal.addEventListener('abort', leave);
  try {
    const audio = await openAudio(entry.location, { ...request, signal: visit.signal });
    visit.signal.throwIfAborted();
    const end = Math.min(
      entry.endSeconds ?? Number.POSITIVE_INFINITY,
      entry.startSeconds + (entry.cueOut ?? Number.POSITIVE_INFINITY),
    );
    let [frames, hasSound] = [0, false];
    const decoder = decode({
      input: audio.input,
      fromFrame: audio.isLive() ? 0 : toFrames(entry.startSeconds + fromSeconds),
      toFrame: toFrames(end),
      onAudio(samples) {
        const at = hasSound ? 0 : samples.findIndex(isSound);
        frames += at < 0 ? framesIn(samples) : Math.floor(at / CHANNELS);
        hasSound = at >= 0;
        if (hasSound) leave();
        return true;
      },
    });
    visit.signal.addEventListener('abort', decoder.stop);
    await decoder.result.finally(request.time.after(audio.isLive() ? STREAM_PATIENCE_MS : FILE_PATIENCE_MS, leave));
    return !hasSound ? null : audio.isLive() ? 0 : fromSeconds + Math.max(0, toSeconds(frames) - LEAD_IN_SECONDS);
  } catch {
    return null;
  } finally {
    request.signal.removeEventListener('abort', leave);
    leave();
  }
}

/** While a playlist gives no sound, listens off the air for the first place in it that does. */
export class WayBack {
  /** Set once there is one. */
  found: Opening | null = null;
  hasLookedOnce = false;
  /** Between two looks. */
  isResting = false;
  /** The place at which the playlist was left. */
  readonly cursor: Cursor;
  private readonly search = new AbortController();
  private readonly known: readonly Entry[];
  private interrupted: Opening | null;
  private rounds = 0;

  constructor(
    private readonly programme: Programme,
    private readonly playout: PlayoutControls,
    private readonly time: Timebase,
  ) {
    this.cursor = programme.order.cursor;
    this.known = programme.order.entries;
    const entry = this.known.find(({ id }) => id === playout.nowPlaying?.entryId);
    this.interrupted = entry ? { entry, inNextRound: false, fromSeconds: playout.positionSeconds } : null;
    void this.run();
  }

  /** It was put into the list after the trouble began. */
  isNew({ entry }: Opening): boolean {
    return !this.known.some(({ id }) => id === entry.id);
  }

  stop(): void {
    this.search.abort();
  }

  private async run(): Promise<void> {
    const { time } = this;
    const { signal } = this.search;
    while (!signal.aborted) {
      const startedAt = time.now();
      for (const candidate of this.candidates()) {
        const { entry, fromSeconds } = candidate;
        const heard = isUrl(entry.location) ? this.playout.relays.heardFrom(entry.location).copy() : undefined;
        const soundAt = signal.aborted ? null : await findSound(entry, fromSeconds, { signal, time, heard });
        if (soundAt === null) continue;
        this.found = { ...candidate, fromSeconds: soundAt };
        return;
      }
      this.hasLookedOnce = true;
      // The rest of a file will stay silent, but a station may speak again.
      if (this.interrupted && !isUrl(this.interrupted.entry.location)) this.interrupted = null;
      this.isResting = true;
      await sleep(time, Math.min(REST_MS[1], Math.max(REST_MS[0], time.now() - startedAt)));
      this.isResting = false;
      if (!signal.aborted) await this.programme.inspector.lookForMended(this.entries);
    }
  }

  private get entries(): readonly Entry[] {
    return this.programme.playlists.entriesOf(this.cursor.playlistId);
  }

  /** What was playing, a few of the tracks to come, and a URL that has failed. The last two take turns. */
  private candidates(): Opening[] {
    const { entries, interrupted } = this;
    const cursor = { ...this.cursor, loop: this.programme.order.cursor.loop };
    const round = this.rounds++;
    const row = entries.findIndex(({ id }) => id === cursor.afterId);
    const isStillDue = (entry: Entry, at: number): boolean =>
      cursor.loop || (at === row ? entry.durationSeconds === null : cursor.shuffle ? !entry.played : at > row);
    const failed = entries.filter((entry, at) => entry.problem && isWebUrl(entry.location) && isStillDue(entry, at));
    const retried = failed[round % failed.length];
    const coming: Turn[] = [];
    for (const turn of upcoming(entries, cursor)) if (coming.push(turn) >= (round + 1) * TRACKS_TRIED) break;
    const from = (round % Math.ceil(coming.length / TRACKS_TRIED)) * TRACKS_TRIED;
    const turns = [
      ...coming.slice(from, from + TRACKS_TRIED),
      ...(retried ? [{ entry: retried, inNextRound: false }] : []),
    ];
    const isListed = interrupted && entries.some(({ id }) => id === interrupted.entry.id);
    return [
      ...(isListed ? [interrupted] : []),
      ...turns.map((turn) => ({ ...turn, fromSeconds: cueInOf(turn.entry, this.programme.sound) })),
    ];
  }
}
