import { creditOf, shareArtist } from '../../shared/credit';
import type { Entry } from '../../shared/entry';

/** What follows a track may start this much before its time, which is better than a blip of one more. */
export const EARLY_MS = 500;
/** The fade hides an overrun of this much. */
const CLOSE_ENOUGH_MS = 1000;
const MAX_TRIES = 4000;

export interface Fit {
  first: Entry;
  /** How much of the last track is cut off. */
  overrunMs: number;
}

function clash(one: Entry, other: Entry): boolean {
  const [a, b] = [creditOf(one), creditOf(other)];
  return a.artists.length > 0 && (a.song === b.song || shareArtist(a, b));
}

/** Of the runs that take one track from each of `slots` in turn until the time is filled, the one that overruns least. */
export function bestFit(
  slots: readonly Entry[][],
  remainingMs: number,
  lengthOf: (entry: Entry) => number,
): Fit | null {
  const measured = new Map(
    [...new Set(slots)].map((tracks) => [tracks, tracks.map((entry) => ({ entry, length: lengthOf(entry) }))]),
  );
  const options = slots.map((tracks) => measured.get(tracks));
  const run: Entry[] = [];
  let best: Fit | null = null;
  let tries = 0;
  function extend(left: number): void {
    const tried = new Set<number>();
    for (const { entry, length } of options[run.length] ?? []) {
      if ((best && best.overrunMs <= CLOSE_ENOUGH_MS) || ++tries > MAX_TRIES) return;
      const overrunMs = length - left;
      if (tried.has(length) || (best && overrunMs >= best.overrunMs) || run.some((each) => clash(each, entry)))
        continue;
      tried.add(length);
      run.push(entry);
      if (overrunMs >= -EARLY_MS) best = { first: run[0] as Entry, overrunMs: Math.max(0, overrunMs) };
      else extend(left - length);
      run.pop();
    }
  }
  extend(remainingMs);
  return best;
}
