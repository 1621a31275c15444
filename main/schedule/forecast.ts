import { isUrl } from '../../shared/location';
import { entryWithId } from '../../shared/packed-entries';
import { nameOfFill } from '../../shared/schedule';
import { DAY_MS, MINUTE_MS } from '../../shared/time-units';
import type { Planned } from './booking';
import { DueEvents } from './due-events';
import { Planner, type World } from './planner';

/** For a file on the web, which is not called to find out. */
const GUESSED_MS = 3 * MINUTE_MS;

/** What a station that started at `from` would play. The rotation takes it all as aired. */
export function* forecast(world: World, from: number, to: number): Generator<Planned> {
  const { timetable } = world;
  const events = new DueEvents(timetable, world.tracksOf, from);
  const lengthOf: World['lengthOf'] = (entry) => world.lengthOf(entry) ?? (isUrl(entry.location) ? GUESSED_MS : 1);
  const planner = new Planner({ ...world, lengthOf }, { at: from, events });
  while (planner.time < to) {
    const at = planner.time;
    const { fill } = timetable.stretchAt(at);
    const item = fill.off || fill.live ? undefined : planner.next();
    planner.commit();
    if (item && item.booking?.kind !== 'relay') {
      yield item;
      continue;
    }
    const end = events.firstMark(at + 1, at + 8 * DAY_MS, true) ?? Math.max(to, at + 1);
    const entry =
      item?.entry ?? (fill.live && entryWithId({ location: `live://${fill.live}`, title: nameOfFill(fill) }, 0));
    if (entry) yield { at, entry: { ...entry, durationSeconds: (end - at) / 1000 }, booking: item?.booking ?? null };
    planner.skipTo(end);
  }
}
