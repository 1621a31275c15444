import type { Entry } from '../../shared/entry';
import type { Music } from '../../shared/schedule';
import type { EventTime } from '../../shared/week';
import type { Booked } from './booking';
import type { Timetable } from './timetable';

/** Which events have yet to play, and so which instants must be hit. */
export class DueEvents {
  constructor(
    private readonly timetable: Timetable,
    private readonly tracksOf: (music: Music) => readonly Entry[],
    /** What was due before this is let go. */
    public since: number,
    /** The parts that have played, each with its time. */
    readonly done = new Map<string, number>(),
  ) {}

  copy(): DueEvents {
    return new DueEvents(this.timetable, this.tracksOf, this.since, new Map(this.done));
  }

  /** The latest exact one comes first, and then the others in their order. Two runs of one that are both due are one. */
  waiting(time: number): EventTime[] {
    const due = this.timetable.events(this.since, time);
    const waiting = due.filter(
      (each) => due.findLast(({ index }) => index === each.index) === each && this.nextPart(each),
    );
    this.since = waiting[0]?.at ?? Math.max(this.since, Math.floor(time));
    for (const [part, at] of this.done) if (at < this.since) this.done.delete(part);
    const rank = ({ event, at }: EventTime): number => (event.start === 'exact' ? -at : at);
    return waiting.sort((a, b) => rank(a) - rank(b));
  }

  nextPart({ event, at }: EventTime): Booked | undefined {
    const partAt = (index: number): string => `${at} ${event.play} ${index}`;
    const tracks = this.tracksOf(event.play);
    const index = tracks.findIndex((_, each) => !this.done.has(partAt(each)));
    const entry = tracks[index];
    const isExact = event.start === 'exact';
    const label = event.at.startsWith('*') ? `hourly ${event.at.slice(1)}` : event.at;
    return entry && { entry, booking: { kind: 'event', label, part: partAt(index), at, isExact } };
  }

  /** The first instant in a span at which whatever is playing gives way. What has no end gives way to everything. */
  firstMark(from: number, to: number, isEndless = false): number | undefined {
    const event = this.timetable
      .events(Math.max(from, this.since), to)
      .find((each) => (isEndless || each.event.start === 'exact') && this.nextPart(each));
    const change = this.timetable.changes(from, event?.at ?? to).find(({ isExact }) => isEndless || isExact);
    return (change ?? event)?.at;
  }
}
