import { EventEmitter } from 'node:events';
import path from 'node:path';
import * as z from 'zod';
import { airTitle } from '../../shared/entry';
import { isOnAir, type ResumeOffer } from '../../shared/state';
import type { Settings } from '../storage/settings';
import { type StoredFormat, VersionedFile } from '../storage/versioned-file';
import type { Air } from './air';
import type { Station } from './station/station';

const SAVE_EVERY_MS = 3000;

const placeSchema = z.object({
  serverIds: z.array(z.string()),
  entryId: z.int().nullable(),
  positionSeconds: z.number(),
  /** The playlist for which the fallback was standing in. */
  coveredPlaylistId: z.int().optional(),
});

const schema = z.object({
  /** `null` once a show has ended as it should. */
  show: placeSchema.nullable(),
  /** Where the studio was closed on air, as it is for a reboot. */
  left: placeSchema.optional(),
});

type Place = z.infer<typeof placeSchema>;

const FORMAT: StoredFormat<z.infer<typeof schema>> = { label: 'place in the show', version: 1, schema };

/** Keeps the place in a show on disk while it is on air, so that the next start can go on from there. */
export class Resume extends EventEmitter<{ offer: [] }> {
  private readonly file: VersionedFile<z.infer<typeof schema>>;
  private interrupted: Place | null = null;
  private left: Place | undefined;

  constructor(
    folder: string,
    private readonly station: Station,
    private readonly settings: Settings,
    private readonly air: Air,
  ) {
    super();
    this.file = new VersionedFile(path.join(folder, 'show.json'), FORMAT, (text) => station.notify('error', text));
  }

  get offer(): ResumeOffer | null {
    if (!this.interrupted) return null;
    const entry = this.station.playlists.find(this.interrupted.entryId ?? 0)?.entry;
    return { title: entry ? airTitle(entry) : null, positionSeconds: this.interrupted.positionSeconds };
  }

  /** The last studio in this home crashed or was closed during a show. */
  get wasOnAir(): boolean {
    return this.interrupted !== null || this.left !== undefined;
  }

  async follow(): Promise<void> {
    const { station } = this;
    const stored = await this.file.load();
    [this.interrupted, this.left] = [stored?.show ?? null, stored?.left];
    let [savedAt, savedPosition] = [Number.NEGATIVE_INFINITY, 0];
    const keep = (): void => {
      if (!isOnAir(station.state.phase)) return;
      [savedAt, savedPosition] = [performance.now(), station.positionSeconds];
      this.left = undefined;
      if (this.interrupted) this.decline();
      this.save();
    };
    station.on('track', keep);
    station.on('sample', () => {
      const hasSought = Math.abs(station.positionSeconds - savedPosition) * 1000 > SAVE_EVERY_MS;
      if (hasSought || performance.now() - savedAt >= SAVE_EVERY_MS) keep();
    });
    station.on('ended', () => this.save());
  }

  /** On the servers that the interrupted show had. */
  async accept(): Promise<void> {
    const { interrupted, settings } = this;
    if (!interrupted) return;
    for (const { id } of settings.view.servers) settings.enableServer(id, interrupted.serverIds.includes(id));
    await this.goLiveAt(interrupted);
  }

  /** On the ticked servers. A place that was left holds only while its track is still the first to play. */
  carryOn(): Promise<void> {
    const { interrupted, left } = this;
    const holds = left?.coveredPlaylistId !== undefined || left?.entryId === this.station.order.firstId;
    return this.goLiveAt(interrupted ?? (holds ? left : undefined));
  }

  decline(): void {
    this.interrupted = null;
    this.save();
    this.emit('offer');
  }

  /** To be called before the studio closes. */
  leave(): void {
    this.left = this.place() ?? this.left;
  }

  flush(): Promise<void> {
    return this.file.flush();
  }

  private async goLiveAt(place: Place | undefined): Promise<void> {
    const { order, playlists } = this.station;
    if (place?.coveredPlaylistId !== undefined) order.use(place.coveredPlaylistId);
    const entry = playlists.find(place?.entryId ?? 0)?.entry;
    // A station has no place to go back to.
    await this.air.goLive(entry?.id, entry?.durationSeconds ? place?.positionSeconds : undefined);
    if (this.interrupted) this.decline();
  }

  private save(): void {
    this.file.save(() => ({ show: this.place() ?? this.interrupted, left: this.left }));
  }

  private place(): Place | null {
    const { state, positionSeconds, deadAir } = this.station;
    if (!isOnAir(state.phase)) return null;
    const serverIds = state.destinations.map(({ id }) => id);
    const { coveredPlaylistId } = deadAir;
    if (state.live) return { serverIds, entryId: null, positionSeconds: 0 };
    return coveredPlaylistId === null
      ? { serverIds, entryId: state.nowPlaying?.entryId ?? null, positionSeconds }
      : { serverIds, entryId: null, positionSeconds: 0, coveredPlaylistId };
  }
}
