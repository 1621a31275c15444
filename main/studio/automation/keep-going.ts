import { airingOf } from '../../../shared/credit';
import { copyOf, type Entry } from '../../../shared/entry';
import { messageOf, UserError } from '../../../shared/errors';
import { USUAL_RULES } from '../../../shared/schedule';
import { airTimeOf } from '../../schedule/air-time';
import { Rotation, type Rule } from '../../schedule/rotation';
import type { Surroundings } from './automation';
import { PAST_MS } from './past';
import { Reporter } from './reporter';
import { drawFrom } from './shelves';

const LABEL = 'library';
const TRACKS_AHEAD = 4;
const PLAYED_ROWS = 100;
const SOON_MS = 200;
const RESTOCK_MS = 10 * 60_000;

/** "Keep the music going": adds to the playlist in use as it runs low. Off air, it does so only as it is switched on. */
export class KeepGoing {
  private rotation: Rotation | null = null;
  private stockedAt = Number.NEGATIVE_INFINITY;
  private timer: NodeJS.Timeout | undefined;
  private working: Promise<unknown> = Promise.resolve();
  private readonly relaxed = new Map<number, Rule[]>();
  private isStopped = false;

  constructor(
    private readonly parts: Surroundings,
    private readonly isScheduled: () => boolean,
  ) {
    const { station, library } = parts;
    const reporter = new Reporter((level, text) => station.notify(level, text));
    station.on('track', (entry) => {
      this.rotation?.aired(airingOf(entry, Date.now()));
      reporter.relaxed(LABEL, this.relaxed.get(entry.id) ?? [], Date.now());
      this.relaxed.delete(entry.id);
    });
    const outdate = (): void => {
      this.stockedAt = Number.NEGATIVE_INFINITY;
    };
    station.on('skipped', outdate);
    library.on('change', () => station.order.nextId === null && outdate());
    station.on('sample', () => station.order.nextId === null && this.lookSoon());
    station.order.on('change', this.lookSoon);
    station.playlists.on('edit', this.lookSoon);
  }

  /** Throws a UserError, and stays off, if there is nothing to draw from. */
  async set(keepsGoing: boolean): Promise<void> {
    const { settings, station } = this.parts;
    this.rotation = null;
    if (keepsGoing && (await this.music()).length === 0)
      throw new UserError('There is no music to draw from yet. Add a folder to the library.');
    settings.setPreferences({ keepsGoing, ...(keepsGoing && { endsWithList: false }) });
    if (keepsGoing) return this.topUp();
    const picks = station.order.peek(TRACKS_AHEAD).filter(({ entry }) => entry.pickedFor === LABEL && !entry.played);
    if (picks.length > 0)
      station.playlists.remove(
        station.order.cursor.playlistId,
        picks.map(({ entry }) => entry.id),
      );
  }

  /** Never rejects. */
  async topUp(): Promise<void> {
    this.working = this.working
      .then(() => this.fill())
      .catch((error: unknown) => this.isStopped || this.parts.station.notify('warning', messageOf(error)));
    await this.working;
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  private get isWanted(): boolean {
    const { station, settings } = this.parts;
    const isCovering = station.deadAir.coveredPlaylistId !== null;
    return settings.preferences.keepsGoing && !this.isStopped && !this.isScheduled() && !isCovering;
  }

  private readonly lookSoon = (): void => {
    if (!this.isWanted || this.parts.station.state.phase === 'off') return;
    this.timer ??= setTimeout(async () => {
      await this.topUp();
      this.timer = undefined;
    }, SOON_MS);
  };

  /** With no library, what the playlists hold. */
  private async music(): Promise<Entry[]> {
    const { library, station } = this.parts;
    const listed = station.playlists.all.flatMap(({ entries }) => entries);
    const failed = new Set(listed.filter(({ problem }) => problem).map(({ location }) => location));
    const canPlay = ({ location, problem, durationSeconds }: Entry): unknown =>
      !problem && durationSeconds && !failed.has(location);
    const drawn = (await drawFrom(library)).filter(canPlay);
    return drawn.length > 0 ? drawn : listed.filter(canPlay);
  }

  private async stocked(): Promise<Rotation> {
    const { history, settings } = this.parts;
    const rotation = this.rotation ?? new Rotation(USUAL_RULES);
    if (!this.rotation)
      for (const play of await history.between(Date.now() - PAST_MS, Date.now()))
        rotation.aired(airingOf(play, play.startedAt));
    if (!this.rotation || performance.now() - this.stockedAt > RESTOCK_MS) {
      this.stockedAt = performance.now();
      rotation.stock(LABEL, await this.music());
    }
    rotation.rules = { ...USUAL_RULES, usLimits: settings.preferences.keepsUsLimits };
    this.rotation = rotation;
    return rotation;
  }

  private async fill(): Promise<void> {
    const { station } = this.parts;
    const { order, playlists } = station;
    const isLow = (): boolean =>
      this.isWanted && order.peek(TRACKS_AHEAD).length < (order.cursor.loop ? 1 : TRACKS_AHEAD);
    if (!isLow()) return;
    const rotation = await this.stocked();
    while (isLow()) {
      let at = Date.now() + ((station.state.nowPlaying?.durationSeconds ?? 0) - station.positionSeconds) * 1000;
      const ahead = order.peek(TRACKS_AHEAD).map(({ entry }) => {
        const airing = airingOf(entry, at);
        at += airTimeOf(entry, station.sound) ?? 0;
        return airing;
      });
      const { tracks, relaxed } = rotation.choose(LABEL, at, ahead);
      if (!tracks[0]) return;
      // One that the DJ removes is not to come straight back.
      rotation.passOver(airingOf(tracks[0], at), at);
      const [added] = playlists.insert(order.cursor.playlistId, [{ ...copyOf(tracks[0]), pickedFor: LABEL }]);
      if (added && relaxed.length > 0) this.relaxed.set(added.id, relaxed);
    }
    const old = order.entries
      .filter(({ pickedFor, played, problem }) => pickedFor === LABEL && (played || problem))
      .slice(0, -PLAYED_ROWS);
    if (old.length > 0)
      playlists.remove(
        order.cursor.playlistId,
        old.map(({ id }) => id),
      );
  }
}
