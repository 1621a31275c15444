import { type Fill, type Music, nameOfMusic, otherwiseOf, type Schedule } from '../../shared/schedule';

const FIRST_CLOCK = 'Music';

function freeName(wanted: string, taken: object): string {
  const stem = wanted.trim().slice(0, 90) || 'Untitled';
  let name = stem;
  for (let copy = 2; name in taken; copy++) name = `${stem} ${copy}`;
  return name;
}

/** The first ones make a clock too, so that there is a station at once. */
export function withCategories({ categories, clocks }: Schedule, added: readonly Music[]): Partial<Schedule> {
  const all = { ...categories };
  for (const music of added) all[freeName(nameOfMusic(music), all)] = [music];
  const needsClock = Object.keys(clocks).length === 0 && added.length > 0;
  return { categories: all, clocks: needsClock ? { [FIRST_CLOCK]: Object.keys(all) } : clocks };
}

export function withClock({ categories, clocks }: Schedule, name: string): Partial<Schedule> {
  return { clocks: { ...clocks, [freeName(name, clocks)]: Object.keys(categories).slice(0, 1) } };
}

/** A clock that is left empty goes, and so do its slots. */
export function withPatterns({ week, otherwise }: Schedule, patterns: Schedule['clocks']): Partial<Schedule> {
  const clocks = Object.fromEntries(Object.entries(patterns).filter(([, pattern]) => pattern.length > 0));
  const isGone = (clock: string | undefined): boolean => clock !== undefined && !Object.hasOwn(clocks, clock);
  return {
    clocks,
    week: week.filter(({ clock }) => !isGone(clock)),
    otherwise: isGone(typeof otherwise === 'object' ? otherwise.clock : otherwise) ? undefined : otherwise,
  };
}

export function withoutCategory(schedule: Schedule, name: string): Partial<Schedule> {
  const { [name]: _, ...categories } = schedule.categories;
  const others = (names: string[]): string[] => names.filter((each) => each !== name);
  const patterns = Object.entries(schedule.clocks).map(([clock, pattern]) => [clock, others(pattern)]);
  const rules = { ...schedule.rules, exempt: others(schedule.rules.exempt) };
  return { ...withPatterns(schedule, Object.fromEntries(patterns)), categories, rules };
}

function renaming<Value>(
  all: Record<string, Value>,
  old: string,
  wanted: string,
): { swap(name: string): string; renamed: Record<string, Value> } {
  const { [old]: _, ...others } = all;
  const name = freeName(wanted, others);
  const swap = (each: string): string => (each === old ? name : each);
  return { swap, renamed: Object.fromEntries(Object.entries(all).map(([key, value]) => [swap(key), value])) };
}

export function withCategoryNamed(
  { categories, clocks, rules }: Schedule,
  old: string,
  name: string,
): Partial<Schedule> {
  const { swap, renamed } = renaming(categories, old, name);
  return {
    categories: renamed,
    clocks: Object.fromEntries(Object.entries(clocks).map(([clock, pattern]) => [clock, pattern.map(swap)])),
    rules: { ...rules, exempt: rules.exempt.map(swap) },
  };
}

export function withClockNamed(schedule: Schedule, old: string, name: string): Partial<Schedule> {
  const { swap, renamed } = renaming(schedule.clocks, old, name);
  const follow = <Each extends Fill>(fill: Each): Each => (fill.clock ? { ...fill, clock: swap(fill.clock) } : fill);
  return { clocks: renamed, week: schedule.week.map(follow), otherwise: follow(otherwiseOf(schedule)) };
}
