import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { type Edit, rowsWith } from '../../shared/edits';
import type { Entry, Tags } from '../../shared/entry';
import { isUrl, isWebUrl } from '../../shared/location';
import { fileInput } from '../ffmpeg/input';
import { probe } from '../ffmpeg/probe';
import { formatByEnding } from '../playlist/formats/registry';
import type { Playlists } from '../playlist/playlists';
import { EMPTY, fileProblem, HUNG, MISSING, type Stamp, stampOf } from '../sources/file-problem';
import { chore } from './chores';
import type { Findings } from './tags/tags';

/** More would only compete with the decks for the disk. */
const READERS = 2;
/** Findings are applied in batches, since each edit costs a pass over the list. */
const BATCH_MS = 400;
/** A file that failed and was written this lately may have been caught half-way. */
const FRESH_MS = 60_000;

/** Reading tags never fails, but the thread that does it can. Then the file's decoder is left to judge it. */
const inspect = (entry: Entry, how: 'inspect' | 'inspectNow' = 'inspect'): Promise<Findings> =>
  chore(how, entry).catch(() => ({ problem: null, inspected: true }));

/** Fills in tags behind the rows, a few files at a time. */
export class Inspector extends EventEmitter<{ problem: [Entry, string]; progress: [] }> {
  private waiting: Entry[] = [];
  private taken = 0;
  private readers = 0;
  private readonly urgent = new Set<number>();
  private readonly findings = new Map<number, { location: string; found: Partial<Findings> }>();
  /** Of the files that have been opened or have failed, with what was known of each before its tags were read. */
  private readonly versions = new Map<number, { stamp: Stamp | null; listed?: Partial<Tags> }>();
  private batchTimer: NodeJS.Timeout | null = null;
  private urlRetries = 0;

  constructor(private readonly playlists: Playlists) {
    super();
  }

  get progress(): { done: number; total: number } | null {
    return this.waiting.length > 0
      ? { done: Math.max(0, this.taken - this.readers), total: this.waiting.length }
      : null;
  }

  /** From now on, reads every entry that is unread, and each that arrives or gets another file. */
  follow(): void {
    this.playlists.on('edit', (edit) => this.enqueue(this.touchedBy(edit).filter((entry) => !entry.inspected)));
    const entries = this.playlists.all.flatMap((playlist) => playlist.entries);
    this.enqueue(entries.filter((entry) => !entry.inspected));
    void this.lookForMended(entries).then(() => this.retryHung(entries));
  }

  /**
   * Ahead of the queue, for a track that is about to play, unless this version of its file has been read. Whether it
   * plays is left for its decoder to say.
   */
  async inspectNow(entry: Entry): Promise<void> {
    const { id, location, title, artist, album } = entry;
    if (isUrl(location) || formatByEnding(location) || this.urgent.has(id)) return;
    this.urgent.add(id);
    const [stamp, before] = [await stampOf(location), this.versions.get(id)];
    const listed = before?.listed ?? (entry.inspected ? undefined : { title, artist, album });
    this.versions.set(id, { stamp, listed });
    if (entry.inspected && (!stamp || isDeepStrictEqual(stamp, before?.stamp))) return void this.urgent.delete(id);
    const { problem: _, ...found } = await inspect({ ...entry, ...listed }, 'inspectNow');
    this.urgent.delete(id);
    this.findings.set(entry.id, {
      location: entry.location,
      found: { ...this.findings.get(entry.id)?.found, ...found },
    });
    this.apply();
  }

  /** Gives files another chance if they have changed: the drive that was plugged in late, the upload that has finished. */
  async lookForMended(entries: readonly Entry[]): Promise<void> {
    const found: Entry[] = [];
    for (const entry of entries) if (entry.problem && (await this.isMended(entry))) found.push(entry);
    this.playlists.update(found.map(({ id }) => ({ id, problem: null, inspected: false })));
  }

  /** For the disk that was slow to wake. Only playing a moment proves it, and the first that still hangs ends the round. */
  async retryHung(entries: readonly Entry[]): Promise<void> {
    for (const { id, location } of entries.filter(({ problem }) => problem === HUNG)) {
      if ('problem' in (await probe(fileInput(location)))) return;
      this.playlists.update([{ id, problem: null }]);
    }
  }

  /** Calls one of the failed URLs, each in its turn, for the station that is back on air. */
  async retryOneUrl(entries: readonly Entry[]): Promise<void> {
    const failed = entries.filter((entry) => entry.problem && isWebUrl(entry.location));
    const entry = failed[this.urlRetries++ % failed.length];
    if (entry) this.playlists.update([{ id: entry.id, ...(await inspect(entry)) }]);
  }

  cancel(): void {
    this.waiting = [];
    this.taken = 0;
    this.apply();
  }

  private async isMended({ id, location, problem }: Entry): Promise<boolean> {
    if (problem === HUNG || isUrl(location) || formatByEnding(location) || (await fileProblem(location))) return false;
    const [stamp, before] = [await stampOf(location), this.versions.get(id)];
    this.versions.set(id, { ...before, stamp });
    if (problem === MISSING || problem === EMPTY) return true;
    return before ? !isDeepStrictEqual(stamp, before.stamp) : (stamp?.changedAt ?? 0) > Date.now() - FRESH_MS;
  }

  private touchedBy(edit: Edit): readonly Entry[] {
    if (edit.kind === 'insert' || edit.kind === 'create') return edit.entries;
    const reset = edit.kind === 'update' ? edit.changes.filter(({ inspected }) => inspected === false) : [];
    return reset.length > 0
      ? this.playlists.pick(
          edit.playlistId,
          reset.map(({ id }) => id),
        )
      : [];
  }

  private enqueue(entries: readonly Entry[]): void {
    if (entries.length === 0) return;
    this.waiting = this.waiting.concat(entries);
    while (this.readers < READERS && this.taken < this.waiting.length) void this.read();
    this.emit('progress');
  }

  private async read(): Promise<void> {
    this.readers++;
    for (let entry = this.waiting[this.taken]; entry; entry = this.waiting[this.taken]) {
      this.taken++;
      const { problem, ...tags } = await inspect(entry);
      // A decoder may have found a fault meanwhile that the tags do not show, so a clean reading clears nothing.
      this.findings.set(entry.id, { location: entry.location, found: { ...tags, ...(problem && { problem }) } });
      if (problem) this.emit('problem', entry, problem);
      this.batchTimer ??= setTimeout(() => this.apply(), BATCH_MS);
    }
    if (--this.readers === 0) this.cancel();
  }

  /** An entry that has been given another file meanwhile takes nothing from the old one. */
  private apply(): void {
    clearTimeout(this.batchTimer ?? undefined);
    this.batchTimer = null;
    const changes = this.playlists.all.flatMap(({ entries }) =>
      rowsWith(entries, this.findings)
        .map((row) => entries[row] as Entry)
        .filter(({ id, location }) => this.findings.get(id)?.location === location)
        .map(({ id }) => ({ id, ...this.findings.get(id)?.found })),
    );
    this.findings.clear();
    this.playlists.update(changes);
    this.emit('progress');
  }
}
