import { isDeepStrictEqual } from 'node:util';
import type { Entry } from '../../../shared/entry';
import { isUrl } from '../../../shared/location';
import type { Playlists } from '../../playlist/playlists';
import type { Analysis } from './analyse';
import type { Analyses } from './analyses';

const keyOf = ({ id, location }: Entry): string => `${id} ${location}`;

/** Gives entries their shapes, one at a time. */
export class ShapeFinder {
  private urgent: readonly Entry[] = [];
  private later: readonly Entry[] = [];
  /** Of the urgent ones: those whose shapes are known to be of their files as they are now. */
  private readonly checked = new Set<string>();
  private readonly tried = new Set<string>();
  private search: { key: string; running: AbortController } | null = null;

  constructor(
    private readonly playlists: Playlists,
    private readonly analyses: Analyses,
  ) {}

  /** Its shape is as good as it will get. */
  isSettled(entry: Entry): boolean {
    return isUrl(entry.location) || this.checked.has(keyOf(entry));
  }

  /** For a track that is being opened: in a short loop, its file may have changed since it was last looked at. */
  checkAgain(entry: Entry): void {
    this.checked.delete(keyOf(entry));
  }

  /** For a file that has been replaced. */
  forget(entry: Entry): void {
    this.checkAgain(entry);
    if (entry.shape) this.playlists.update([{ id: entry.id, shape: null }]);
  }

  /** What is about to play, the soonest first. Other work gives way to it. */
  want(entries: readonly Entry[]): void {
    this.urgent = entries;
    const keys = entries.map(keyOf);
    for (const key of this.checked) if (!keys.includes(key)) this.checked.delete(key);
    this.carryOn();
  }

  /** For when there is nothing more urgent. Those that have a shape keep it. */
  wantLater(entries: readonly Entry[]): void {
    this.later = entries.filter((entry) => !entry.shape && !isUrl(entry.location) && !this.tried.has(keyOf(entry)));
    this.carryOn();
  }

  /** For an editor, which may be shown any entry. */
  async findNow(ids: readonly number[]): Promise<void> {
    for (const id of ids) {
      const entry = this.playlists.find(id)?.entry;
      if (entry && !isUrl(entry.location)) this.keep(entry, await this.analyses.of(entry).catch(() => null));
    }
  }

  private keep({ id, location }: Entry, found: Analysis | null): void {
    const [now, shape] = [this.playlists.find(id)?.entry, found?.shape ?? null];
    if (now?.location !== location || isDeepStrictEqual(shape, now.shape)) return;
    const lacksTempo = now.inspected && now.bpm === null;
    this.playlists.update([{ id, shape, ...(lacksTempo && { bpm: found?.bpm ?? null }) }]);
  }

  private carryOn(): void {
    const entry = this.urgent.find((each) => !this.isSettled(each)) ?? this.later[0];
    const key = entry && keyOf(entry);
    if (key === this.search?.key) return;
    this.search?.running.abort();
    this.search = null;
    if (entry && key) void this.find(entry, key);
  }

  private async find(entry: Entry, key: string): Promise<void> {
    const running = new AbortController();
    this.search = { key, running };
    const found = await this.analyses.of(entry, running.signal).catch(() => null);
    if (running.signal.aborted) return;
    this.search = null;
    this.checked.add(key);
    if (!found) this.tried.add(key);
    this.later = this.later.filter((each) => keyOf(each) !== key);
    this.keep(entry, found);
    this.carryOn();
  }
}
