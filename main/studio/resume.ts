import { EventEmitter } from 'node:events';
import path from 'node:path';
import * as z from 'zod';
import { airTitle } from '../../shared/entry';
import { isOnAir, type ResumeOffer } from '../../shared/state';
import type { Settings } from '../storage/settings';
import { type StoredFormat, VersionedFile } from '../storage/versioned-file';
import { unlockedPlan } from './follow-settings';
import type { Station } from './station/station';

const SAVE_EVERY_MS = 3000;

const schema = z.object({
  /** `null` once a show has ended as it should. */
  show: z
    .object({ serverIds: z.array(z.string()), entryId: z.int().nullable(), positionSeconds: z.number() })
    .nullable(),
});

type Stored = z.infer<typeof schema>;

const FORMAT: StoredFormat<Stored> = { label: 'place in the show', version: 1, schema };

/** Keeps the place in a show on disk while it is on air, so that after a kill the next start can offer to go on. */
export class Resume extends EventEmitter<{ offer: [] }> {
  private readonly file: VersionedFile<Stored>;
  private interrupted: Stored['show'] = null;

  constructor(
    folder: string,
    private readonly station: Station,
    private readonly settings: Settings,
    warn: (text: string) => void,
  ) {
    super();
    this.file = new VersionedFile(path.join(folder, 'show.json'), FORMAT, warn);
  }

  get offer(): ResumeOffer | null {
    if (!this.interrupted) return null;
    const entry = this.station.playlists.find(this.interrupted.entryId ?? 0)?.entry;
    return { title: entry ? airTitle(entry) : null, positionSeconds: this.interrupted.positionSeconds };
  }

  async follow(): Promise<void> {
    const { station } = this;
    this.interrupted = (await this.file.load())?.show ?? null;
    let [savedAt, savedPosition] = [Number.NEGATIVE_INFINITY, 0];
    const keep = (): void => {
      if (!isOnAir(station.state.phase)) return;
      [savedAt, savedPosition] = [performance.now(), station.positionSeconds];
      if (this.interrupted) this.decline();
      this.file.save(() => ({ show: this.place() }));
    };
    station.on('track', keep);
    station.on('sample', () => {
      const hasSought = Math.abs(station.positionSeconds - savedPosition) * 1000 > SAVE_EVERY_MS;
      if (hasSought || performance.now() - savedAt >= SAVE_EVERY_MS) keep();
    });
    station.on('ended', () => this.file.save(() => ({ show: this.interrupted })));
  }

  async accept(): Promise<void> {
    const { interrupted, settings } = this;
    if (!interrupted) return;
    for (const { id } of settings.view.servers) settings.enableServer(id, interrupted.serverIds.includes(id));
    const plan = await unlockedPlan(settings, (text) => this.station.notify('error', text));
    await this.station.start(plan, interrupted.entryId ?? undefined, interrupted.positionSeconds);
    this.decline();
  }

  decline(): void {
    this.interrupted = null;
    this.file.save(() => ({ show: this.place() }));
    this.emit('offer');
  }

  flush(): Promise<void> {
    return this.file.flush();
  }

  private place(): Stored['show'] {
    const { state, positionSeconds } = this.station;
    if (!isOnAir(state.phase)) return null;
    return {
      serverIds: state.destinations.map(({ id }) => id),
      entryId: state.nowPlaying?.entryId ?? null,
      positionSeconds,
    };
  }
}
