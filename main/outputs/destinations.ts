import { isDeepStrictEqual } from 'node:util';
import { type ServerWithPassword, serverLabel } from '../../shared/server';
import type { DestinationStatus } from '../../shared/state';
import type { Timebase } from '../audio/timebase';
import { Destination, type DestinationClient } from './destination';
import { Failover } from './failover';
import { protocolOf } from './protocols/registry';

export interface Target {
  id: string;
  server: ServerWithPassword;
  /** It goes live only while the target with this id is not. */
  backupFor?: string | null;
}

interface Slot {
  target: Target;
  failover: Failover;
  /** `null` on standby. */
  destination: Destination | null;
}

const standby = ({ id, server }: Target): DestinationStatus => ({
  id,
  label: serverLabel(server),
  state: { kind: 'standby' },
  listeners: null,
  airCheck: null,
  isSlow: false,
  reducedBitrate: null,
});

/** The servers of a show: each is connected, or is a backup on standby. */
export class Destinations {
  /** Until this one is live, no other is called. */
  awaitedId: string | null = null;
  private slots: Slot[] = [];
  private checksAir = false;
  private readonly peaks = new Map<string, number>();

  constructor(
    private readonly client: DestinationClient,
    private readonly time: Timebase,
  ) {}

  get active(): Destination[] {
    return this.slots.map(({ destination }) => destination).filter((destination) => destination !== null);
  }

  get statuses(): DestinationStatus[] {
    return this.slots.map(({ target, destination }) => destination?.status ?? standby(target));
  }

  /** Changes only what differs, so the other destinations notice nothing. */
  apply(targets: readonly Target[], checksAir: boolean): void {
    this.checksAir = checksAir;
    const before = this.slots;
    this.slots = targets.map((target) => {
      const kept = before.find(
        (old) => old.target.id === target.id && isDeepStrictEqual(old.target.server, target.server),
      );
      return Object.assign(kept ?? { failover: new Failover(), destination: null }, { target });
    });
    for (const old of before) if (!this.slots.includes(old)) old.destination?.close();
    this.review();
  }

  /** Calls in the backups that are needed, and stands down the others. */
  review(): void {
    if (this.awaitedId !== null) {
      const kind = this.statuses.find(({ id }) => id === this.awaitedId)?.state.kind;
      if (kind === undefined || kind === 'live' || kind === 'refused') this.awaitedId = null;
    }
    for (const slot of this.slots) {
      const { id, server, backupFor } = slot.target;
      const isNeeded =
        this.awaitedId !== null
          ? id === this.awaitedId
          : !backupFor ||
            slot.failover.needed(this.statuses.find((each) => each.id === backupFor)?.state, this.time.now());
      if (isNeeded) {
        slot.destination ??= new Destination(id, server, protocolOf(server), this.client, this.time);
        slot.destination.setAirCheck(this.checksAir);
        slot.destination.setEager(id === this.awaitedId);
        slot.destination.peakListeners = Math.max(slot.destination.peakListeners, this.peaks.get(id) ?? 0);
        this.peaks.set(id, slot.destination.peakListeners);
      } else if (slot.destination) {
        slot.destination.close();
        slot.destination = null;
        this.client.changed(standby(slot.target));
      }
    }
  }
}
