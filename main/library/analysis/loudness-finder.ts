import fs from 'node:fs/promises';
import { isUrl } from '../../../shared/location';
import { analyseLoudness } from '../../ffmpeg/loudness';
import { bytesOf } from '../../storage/on-disk';
import { chore } from '../chores';

/** Where analyses are kept. A key names one version of one file. */
export interface LoudnessStore {
  get(key: string): number | undefined;
  set(key: string, lufs: number): unknown;
}

/** Finds the loudness of the files that are about to play, one at a time: from the store, tags or an analysis. */
export class LoudnessFinder {
  private wanted: readonly string[] = [];
  private readonly found = new Map<string, number | null>();
  private search: { location: string; running: AbortController } | null = null;

  /** `measure` is for a caller that has the file decoded for other ends as well. */
  constructor(
    private readonly store: LoudnessStore = new Map(),
    private readonly measure = analyseLoudness,
  ) {}

  /** `undefined` until it is found; `null` if it cannot be. */
  loudnessOf(location: string): number | null | undefined {
    return isUrl(location) ? null : this.found.get(location);
  }

  /** For a file that has been replaced. */
  forget(location: string): void {
    this.found.delete(location);
  }

  /** The most urgent first. Work on any other file stops. */
  want(locations: readonly string[]): void {
    this.wanted = locations;
    for (const location of this.found.keys()) if (!locations.includes(location)) this.found.delete(location);
    const location = locations.find((each) => this.loudnessOf(each) === undefined);
    if (location === this.search?.location) return;
    this.search?.running.abort();
    this.search = null;
    if (location === undefined) return;
    const running = new AbortController();
    this.search = { location, running };
    void this.find(location, running.signal).then((lufs) => {
      if (running.signal.aborted) return;
      this.found.set(location, lufs);
      this.want(this.wanted);
    });
  }

  private async find(file: string, signal: AbortSignal): Promise<number | null> {
    const stats = await fs.stat(bytesOf(file)).catch(() => null);
    if (!stats?.isFile()) return null;
    const key = `${stats.size} ${Math.round(stats.mtimeMs)} ${file}`;
    const lufs =
      this.store.get(key) ??
      (await chore('taggedLoudness', file).catch(() => null)) ??
      (await this.measure(file, signal));
    if (lufs !== null) this.store.set(key, lufs);
    return lufs;
  }
}
