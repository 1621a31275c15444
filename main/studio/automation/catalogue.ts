import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import pLimit from 'p-limit';
import type { Entry, NewEntry } from '../../../shared/entry';
import { messageOf } from '../../../shared/errors';
import { isUrl, withoutSecrets } from '../../../shared/location';
import { entryWithId } from '../../../shared/packed-entries';
import type { Music } from '../../../shared/schedule';
import { chore } from '../../library/chores';
import { breather } from '../../runtime/breather';
import { scatter } from '../../schedule/rotation';
import { type Stamp, stampOf } from '../../sources/file-problem';
import type { Shelves } from './shelves';

const READERS = 2;
/** A large folder is usable long before all of its tags are read. */
const FIRST_BATCH = 200;

const keyOf = (music: Music): string => JSON.stringify(music);
const fileOf = ({ location, startSeconds }: Entry): string => `${location}\0${startSeconds}`;

const describe = (music: Music): string =>
  typeof music === 'string' ? withoutSecrets(music) : `“${'smart' in music ? music.smart : music.playlist}”`;

interface Reading {
  stamp: Stamp | null;
  entry: Entry;
}

/** The tracks of everything that a schedule names, with their tags. It calls no URL until one has failed. */
export class Catalogue extends EventEmitter<{ change: [] }> {
  private readonly lists = new Map<
    string,
    { all: readonly Entry[]; playable: readonly Entry[]; problem: string | null }
  >();
  private readings = new Map<string, Reading>();
  /** What its decoder could not play, and when. */
  private readonly failures = new Map<string, number>();
  private readonly limit = pLimit(READERS);
  private running = new AbortController();

  constructor(private readonly shelves: Shelves) {
    super();
  }

  get problems(): string[] {
    return [...this.lists.values()].flatMap(({ problem }) => problem ?? []);
  }

  get hasFailures(): boolean {
    return this.failures.size > 0;
  }

  readonly tracksOf = (music: Music): readonly Entry[] => this.lists.get(keyOf(music))?.playable ?? [];

  /** Takes the place of a reading that is under way. Tags are read again only where a file has changed. */
  async read(wanted: readonly Music[]): Promise<void> {
    this.stop();
    const { signal } = this.running;
    const all = new Map(wanted.map((music) => [keyOf(music), music]));
    for (const key of this.lists.keys()) if (!all.has(key)) this.lists.delete(key);
    const seen = new Map<string, Reading>();
    await Promise.all([...all.values()].map((music) => this.readOne(music, seen, signal)));
    if (!signal.aborted) this.readings = seen;
  }

  stop(): void {
    this.running.abort();
    this.running = new AbortController();
  }

  failed(location: string, at: number): void {
    this.failures.set(location, at);
    this.sift();
  }

  /** A URL gets its chance once it answers, and a file once it has gone, since it may come back, or after `restedAt`. */
  async forgive(restedAt: number): Promise<void> {
    for (const [location, at] of this.failures) {
      const isDue = isUrl(location)
        ? !(await chore('inspect', entryWithId({ location }, 0)).catch(() => ({ problem: true }))).problem
        : at < restedAt || !(await stampOf(location));
      if (isDue) this.failures.delete(location);
    }
  }

  sift(): void {
    for (const [key, { all, problem }] of this.lists) this.keep(key, all, problem);
  }

  private keep(key: string, all: readonly Entry[], problem: string | null): void {
    const playable = all.filter((entry) => !entry.problem && !this.failures.has(entry.location));
    const before = this.lists.get(key);
    const isAlike = (entry: Entry, index: number): boolean =>
      entry === before?.playable[index] || isDeepStrictEqual(entry, before?.playable[index]);
    const isSame = before?.playable.length === playable.length && playable.every(isAlike);
    this.lists.set(key, { all, playable: isSame ? before.playable : playable, problem });
    if (!isSame || problem !== before.problem) this.emit('change');
  }

  private listed(music: Music, signal: AbortSignal): Promise<readonly NewEntry[]> {
    if (typeof music === 'string') return chore('expand', [music], signal);
    return 'smart' in music ? this.shelves.smart(music.smart) : this.shelves.playlist(music.playlist);
  }

  private async readOne(music: Music, seen: Map<string, Reading>, signal: AbortSignal): Promise<void> {
    const [key, breathe] = [keyOf(music), breather(signal)];
    try {
      const listed = await this.listed(music, signal);
      const entries = new Array<Entry | undefined>(listed.length);
      const turns = listed
        .map((each, index) => ({ each, index, lot: scatter(each.location) }))
        .sort((a, b) => a.lot - b.lot);
      let batch = this.tracksOf(music).length > 0 ? 0 : FIRST_BATCH;
      for (const [count, { each, index }] of turns.entries()) {
        await breathe();
        entries[index] = await this.withTags(entryWithId({ ...each, played: false, priority: 0 }, 0), seen);
        signal.throwIfAborted();
        if (count + 1 !== batch) continue;
        batch *= 4;
        this.keep(
          key,
          entries.filter((entry) => entry !== undefined),
          null,
        );
      }
      signal.throwIfAborted();
      const all = entries.filter((entry) => entry !== undefined);
      const cause = all.length === 1 ? all[0]?.problem : 'It holds nothing that can be played.';
      this.keep(key, all, all.every(({ problem }) => problem) ? `${describe(music)}: ${cause}` : null);
    } catch (error) {
      if (!signal.aborted) this.keep(key, [], `${describe(music)}: ${messageOf(error)}`);
    }
  }

  private async withTags(listed: Entry, seen: Map<string, Reading>): Promise<Entry> {
    if (listed.inspected || isUrl(listed.location)) return { ...listed, inspected: true };
    const [stamp, before] = [await stampOf(listed.location), this.readings.get(fileOf(listed))];
    const isKnown = before && isDeepStrictEqual(stamp, before.stamp);
    const entry = isKnown ? before.entry : { ...listed, ...(await this.limit(() => chore('inspectNow', listed))) };
    for (const kept of [seen, this.readings]) kept.set(fileOf(listed), { stamp, entry });
    return entry;
  }
}
