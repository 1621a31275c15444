import { type Fill, kindOfFill, otherwiseOf, type Schedule } from '../../shared/schedule';
import { DAY_MS } from '../../shared/time-units';
import { airedEventsBetween, type EventTime, type Occurrence, occurrencesBetween, winnerAt } from '../../shared/week';

const MAX_DAYS_KEPT = 20;
/** A schedule repeats within this. */
const WEEK_MS = 8 * DAY_MS;

/** What is on, once overlaps are settled. */
export interface Stretch {
  fill: Fill;
  /** While this stays the same, a clock or a playlist runs on. */
  key: string;
  /** When its slot began; `null` between slots. */
  since: number | null;
  asksExact: boolean;
}

export interface Change {
  at: number;
  isExact: boolean;
}

interface DayTable {
  occurrences: Occurrence[];
  changes: Change[];
  events: EventTime[];
}

/** These have no track whose end could be waited for. */
const isUnbroken = ({ relay, live, off }: Fill): boolean => Boolean(relay ?? live ?? off);

/** A schedule, asked about by the instant. */
export class Timetable {
  private readonly days = new Map<number, DayTable>();

  constructor(readonly schedule: Schedule) {}

  stretchAt(time: number): Stretch {
    return this.winnerOf(this.dayOf(time).occurrences, time);
  }

  recordsAt(time: number): boolean {
    return this.dayOf(time).occurrences.some(({ slot, from, to }) => slot.record && from <= time && time < to);
  }

  /** From `from` to `to`, both included. None falls in a live slot, or off the air. */
  events(from: number, to: number): EventTime[] {
    return this.gather(from, to, ({ events }) => events);
  }

  changes(from: number, to: number): Change[] {
    return this.gather(from, to, ({ changes }) => changes);
  }

  nextChange(after: number): number | undefined {
    return this.changes(after + 1, after + WEEK_MS)[0]?.at;
  }

  /** When the schedule last came on the air, if it ever goes off. */
  cameOnAt(time: number): number | undefined {
    return this.changes(time - WEEK_MS, time).findLast(({ at }) => this.stretchAt(at - 1).fill.off)?.at;
  }

  private gather<Item extends { at: number }>(from: number, to: number, of: (day: DayTable) => Item[]): Item[] {
    const items: Item[] = [];
    for (let time = from - (from % DAY_MS); time <= to; time += DAY_MS)
      for (const item of of(this.dayOf(time))) if (item.at >= from && item.at <= to) items.push(item);
    return items;
  }

  private winnerOf(occurrences: Occurrence[], time: number): Stretch {
    const won = winnerAt(occurrences, time);
    const fill = won?.slot ?? otherwiseOf(this.schedule);
    const kind = kindOfFill(fill) ?? 'clock';
    const startsAnew = kind === 'play' || kind === 'playlist';
    const key = `${kind} ${fill[kind]} ${startsAnew ? won?.from : ''}`;
    return { fill, key, since: won?.from ?? null, asksExact: won?.slot.start === 'exact' && won.from === time };
  }

  private dayOf(time: number): DayTable {
    const from = time - (time % DAY_MS);
    const table = this.days.get(from) ?? this.tabulate(from, from + DAY_MS);
    if (this.days.size > MAX_DAYS_KEPT) this.days.clear();
    this.days.set(from, table);
    return table;
  }

  private tabulate(from: number, to: number): DayTable {
    const occurrences = occurrencesBetween(this.schedule, from - 1, to);
    const edges = [...new Set(occurrences.flatMap((each) => [each.from, each.to]))].filter(
      (at) => at >= from && at < to,
    );
    const changes = edges
      .sort((a, b) => a - b)
      .flatMap((at) => {
        const [before, after] = [this.winnerOf(occurrences, at - 1), this.winnerOf(occurrences, at)];
        const isExact = after.asksExact || isUnbroken(before.fill) || isUnbroken(after.fill);
        return before.key === after.key && !after.asksExact ? [] : { at, isExact };
      });
    return { occurrences, changes, events: airedEventsBetween(this.schedule, from, to, occurrences) };
  }
}
