import type { Entry } from './entry';

/** With the entries themselves, all that decides what plays next. */
export interface Cursor {
  playlistId: number;
  /** The list carries on after this entry, or from its top if `null`. */
  afterId: number | null;
  loop: boolean;
  shuffle: boolean;
  /** Fixes the shuffled order of this round. Each round takes the next number. */
  seed: number;
}

export interface Turn {
  entry: Entry;
  /** True for a turn that comes after the list has looped. */
  inNextRound: boolean;
}

/** A bijection on 32 bits, so an entry's place in a shuffle does not depend on the other entries. */
function rank(id: number, seed: number): number {
  let mixed = Math.imul(id ^ Math.imul(seed, 0x9e3779b1), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** Nearly every caller wants only the first few, and sorting 50,000 to find them would hold up the clock. */
const FOUND_WITHOUT_SORTING = 6;

function* shuffled(entries: Entry[], seed: number): Generator<Entry> {
  const compare = (a: Entry, b: Entry): number => b.priority - a.priority || rank(a.id, seed) - rank(b.id, seed);
  for (let found = 0; found < FOUND_WITHOUT_SORTING && entries.length > 0; found++) {
    const first = entries.reduce((best, entry) => (compare(entry, best) < 0 ? entry : best));
    yield* entries.splice(entries.indexOf(first), 1);
  }
  yield* entries.sort(compare);
}

const isPlayable = (entry: Entry): boolean => entry.problem === null;

function* restOfRound(entries: readonly Entry[], cursor: Cursor): Generator<Entry> {
  if (cursor.shuffle) {
    const unplayed = entries.filter((entry) => isPlayable(entry) && !entry.played);
    return yield* shuffled(unplayed, cursor.seed);
  }
  const first = cursor.afterId === null ? 0 : entries.findIndex((entry) => entry.id === cursor.afterId) + 1;
  for (let row = first; row < entries.length; row++) {
    if (isPlayable(entries[row] as Entry)) yield entries[row] as Entry;
  }
}

function* nextRound(entries: readonly Entry[], cursor: Cursor, lastId: number | null): Generator<Entry> {
  const playable = entries.filter(isPlayable);
  if (!cursor.shuffle) return yield* playable;
  const round = shuffled(playable, cursor.seed + 1);
  const opening = [round.next(), round.next()].flatMap(({ done, value }) => (done ? [] : value));
  // The same track twice running would sound like a fault.
  yield* opening[0]?.id === lastId ? opening.reverse() : opening;
  yield* round;
}

/** What will play from here: the rest of this round and, if the list loops, the whole of the next. */
export function* upcoming(entries: readonly Entry[], cursor: Cursor): Generator<Turn> {
  let lastId = cursor.afterId;
  for (const entry of restOfRound(entries, cursor)) {
    lastId = entry.id;
    yield { entry, inNextRound: false };
  }
  if (cursor.loop) for (const entry of nextRound(entries, cursor, lastId)) yield { entry, inNextRound: true };
}
