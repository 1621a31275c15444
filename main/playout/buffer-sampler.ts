import { type BufferSample, type DestinationSample, SAMPLES_PER_SECOND } from '../../shared/state';
import type { Timebase } from '../audio/timebase';
import type { Destination } from '../outputs/destination';

/** Frames leave in small bursts, so the rate is taken over a few samples. */
const RATE_WINDOW = 10;

type Reading = Destination['totals'] & { at: number };

/** Turns the destinations' running totals into points for the buffer graphs. */
export class BufferSampler {
  private dueAt: number;
  private readonly readings = new WeakMap<Destination, Reading[]>();

  constructor(private readonly time: Timebase) {
    this.dueAt = time.now();
  }

  /** A point if one is due, else `null`. */
  sample(readAheadSeconds: number, destinations: readonly Destination[]): BufferSample | null {
    const now = this.time.now();
    if (now < this.dueAt) return null;
    const interval = 1000 / SAMPLES_PER_SECOND;
    this.dueAt = Math.max(this.dueAt + interval, now + interval / 2);
    return { at: now, readAheadSeconds, destinations: destinations.map((each) => this.measure(each, now)) };
  }

  private measure(destination: Destination, at: number): DestinationSample {
    const reading = { ...destination.totals, at };
    const earlier = this.readings.get(destination) ?? [];
    const [oldest = reading, last = reading] = [earlier[0], earlier.at(-1)];
    this.readings.set(destination, [...earlier, reading].slice(-RATE_WINDOW));
    return {
      id: destination.id,
      queueSeconds: destination.backlogSeconds,
      sentKbps: at > oldest.at ? ((reading.sentBytes - oldest.sentBytes) * 8) / (at - oldest.at) : 0,
      nominalKbps: destination.bitrate,
      listenerBufferSeconds: destination.listenerReadings?.bufferSeconds ?? null,
      delaySeconds: destination.listenerReadings?.delaySeconds ?? null,
      listeners: destination.status.listeners?.current ?? null,
      dropped: reading.droppedSeconds > last.droppedSeconds,
      reconnected: reading.losses > last.losses || (reading.connections > last.connections && reading.losses > 0),
    };
  }
}
