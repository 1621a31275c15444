import { type Airing, type Credit, creditOf } from '../../shared/credit';
import type { Entry } from '../../shared/entry';
import type { Rules } from '../../shared/schedule';
import { MINUTE_MS } from '../../shared/time-units';
import { US_WINDOW_MS, usBreachOf } from '../../shared/us-limits';

/** In the order in which they give way. */
const RULES = ['artist', 'track', 'limits'] as const;
export type Rule = (typeof RULES)[number];

const NEVER = -1e15;
/** A choice is made among so many of the longest rested, so that the order differs from round to round. */
const DIG_DEPTH = 8;
const MAX_LOOKED_AT = 2000;

export interface Choices {
  /** The best first. Empty only if the category is. */
  tracks: Entry[];
  relaxed: Rule[];
}

/** FNV-1a, mixed once more. It stands in for chance, so that a plan and the playout choose alike. */
export function scatter(text: string, seed = 0): number {
  let hash = 0x811c9dc5 ^ seed;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 0;
}

interface Category {
  /** The longest rested first. */
  queue: Entry[];
  byFile: Map<string, Entry>;
  meanMs: number;
}

/**
 * Knows what has aired, and chooses from a category by the rules. `ahead` is what is planned and has not aired, oldest
 * first: it counts as if it had.
 */
export class Rotation {
  private readonly categories = new Map<string, Category>();
  private readonly fileTimes = new Map<string, number>();
  private readonly songTimes = new Map<string, number>();
  private readonly artistTimes = new Map<string, number>();
  private readonly recent: Airing[] = [];

  constructor(public rules: Rules) {}

  stock(name: string, tracks: readonly Entry[]): void {
    const byFile = new Map(tracks.map((track) => [creditOf(track).file, track]));
    const ranked = [...byFile].map(([file, track]) => ({
      track,
      at: this.fileTimes.get(file) ?? NEVER,
      lot: scatter(file),
    }));
    ranked.sort((a, b) => a.at - b.at || a.lot - b.lot);
    const seconds = tracks.reduce((sum, { durationSeconds }) => sum + (durationSeconds ?? 0), 0);
    this.categories.set(name, {
      queue: ranked.map(({ track }) => track),
      byFile,
      meanMs: (seconds * 1000) / (tracks.length || 1),
    });
  }

  /** The length of its average track; 0 if it is empty. */
  meanMsOf(category: string): number {
    return this.categories.get(category)?.meanMs ?? 0;
  }

  holds(category: string, track: Entry): boolean {
    return this.categories.get(category)?.byFile.has(creditOf(track).file) ?? false;
  }

  /** In the order of time. */
  aired(airing: Airing): void {
    const { at, song, artists } = airing;
    this.passOver(airing, at);
    this.songTimes.set(song, at);
    for (const artist of artists) this.artistTimes.set(artist, at);
    this.recent.push(airing);
    while ((this.recent[0]?.at ?? at) < at - US_WINDOW_MS) this.recent.shift();
  }

  /** Sends a track to the back of its queues. */
  passOver({ file }: Credit, at: number): void {
    this.fileTimes.set(file, at);
    for (const { queue, byFile } of this.categories.values()) {
      const track = byFile.get(file);
      if (track) queue.push(...queue.splice(queue.indexOf(track), 1));
    }
  }

  /** The rules that a track would break. */
  broken(category: string, track: Entry, at: number, ahead: readonly Airing[]): Rule[] {
    const { artistMinutes, trackMinutes, usLimits, exempt } = this.rules;
    if (exempt.includes(category)) return [];
    const credit = creditOf(track);
    const songAt = ahead.findLast(({ song }) => song === credit.song)?.at ?? this.songTimes.get(credit.song) ?? NEVER;
    const rules: Rule[] = [];
    if (artistMinutes > 0 && at - this.artistTime(credit, ahead) < artistMinutes * MINUTE_MS) rules.push('artist');
    if (trackMinutes > 0 && at - songAt < trackMinutes * MINUTE_MS) rules.push('track');
    if (usLimits && usBreachOf(credit, at, [...this.recent, ...ahead])) rules.push('limits');
    return rules;
  }

  /** `avoided` files are left for last. */
  choose(
    name: string,
    at: number,
    ahead: readonly Airing[],
    avoided?: ReadonlySet<string>,
    wanted = DIG_DEPTH,
  ): Choices {
    const size = this.categories.get(name)?.queue.length ?? 0;
    const most = Math.min(wanted, Math.ceil(size / 2));
    let [best, least] = [{ tracks: [], relaxed: [] } as Choices, Number.POSITIVE_INFINITY];
    let lookedAt = 0;
    for (const track of this.inTurn(name, ahead, avoided)) {
      const relaxed = this.broken(name, track, at, ahead);
      const cost = relaxed.reduce((sum, rule) => sum + 2 ** RULES.indexOf(rule), 0);
      if (cost < least) [best, least] = [{ tracks: [], relaxed }, cost];
      if (cost === least && best.tracks.length < most) best.tracks.push(track);
      if ((least === 0 && best.tracks.length === most) || ++lookedAt === MAX_LOOKED_AT) break;
    }
    const byArtistRest = (a: Entry, b: Entry): number =>
      this.artistTime(creditOf(a), ahead) - this.artistTime(creditOf(b), ahead);
    if (least === 0) this.vary(best.tracks, Math.min(DIG_DEPTH, Math.floor(size / 4)), at, ahead, avoided);
    else if (best.relaxed.includes('artist')) best.tracks.sort(byArtistRest);
    return best;
  }

  private artistTime({ artists }: Credit, ahead: readonly Airing[]): number {
    const planned = ahead.findLast((each) => each.artists.some((name) => artists.includes(name)));
    return planned?.at ?? artists.reduce((last, name) => Math.max(last, this.artistTimes.get(name) ?? NEVER), NEVER);
  }

  private *inTurn(name: string, ahead: readonly Airing[], avoided?: ReadonlySet<string>): Generator<Entry> {
    const { queue = [], byFile } = this.categories.get(name) ?? {};
    const last = new Set(avoided);
    for (const { file } of ahead) {
      last.delete(file);
      last.add(file);
    }
    for (const track of queue) if (!last.has(creditOf(track).file)) yield track;
    for (const file of last) if (byFile?.has(file)) yield byFile.get(file) as Entry;
  }

  /** Brings one of the first few to the front: one that has never aired, by a rested artist, and then by lot. */
  private vary(
    tracks: Entry[],
    depth: number,
    at: number,
    ahead: readonly Airing[],
    avoided?: ReadonlySet<string>,
  ): void {
    const seed = scatter((ahead.at(-1) ?? this.recent.at(-1))?.file ?? '');
    const restedAt = at - Math.max(this.rules.trackMinutes, 2 * this.rules.artistMinutes) * MINUTE_MS;
    const ranked = tracks.slice(0, depth).map((track) => {
      const credit = creditOf(track);
      const { file } = credit;
      const wear = avoided?.has(file)
        ? 2
        : Number(this.fileTimes.has(file) || ahead.some((each) => each.file === file));
      return { track, wear, artistAt: Math.max(restedAt, this.artistTime(credit, ahead)), lot: scatter(file, seed) };
    });
    const [first] = ranked.sort((a, b) => a.wear - b.wear || a.artistAt - b.artistAt || a.lot - b.lot);
    if (first) tracks.unshift(...tracks.splice(tracks.indexOf(first.track), 1));
  }
}

const SHORTAGES: Record<Rule, string> = {
  artist: 'an artist comes round early',
  track: 'a track comes round early',
  limits: 'the US limits are exceeded',
};

export const wordsForRelaxed = (category: string, relaxed: readonly Rule[]): string =>
  `Nothing in “${category}” keeps the rules, so ${relaxed.map((rule) => SHORTAGES[rule]).join(' and ')}.`;
