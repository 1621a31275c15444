import fs from 'node:fs';
import path from 'node:path';
import { codeOf } from '../../../../shared/errors';
import { isClutter } from '../../../playlist/file-kinds';
import { bytesOf, nameOf } from '../../../storage/on-disk';
import { isWithin } from '../paths';

/** A file that is being copied or recorded is left alone until it has been still for this long. */
const STILL_MS = 1000;
/** Elsewhere the system watches a whole tree. On Linux, Node and the libraries for this would keep a record per file. */
const WATCHES_EACH_FOLDER = process.platform === 'linux';

export interface WatcherClient {
  changed(targets: string[]): void;
  /** The system allows no more watches. */
  overwhelmed(): void;
}

/** Tells of the files and folders that have changed in the music folders. */
export class Watcher {
  private readonly watches = new Map<string, fs.FSWatcher>();
  private readonly stirredAt = new Map<string, number>();
  private timer: NodeJS.Timeout | null = null;

  constructor(private readonly client: WatcherClient) {}

  /**
   * A scan of `targets` has entered `dirs`. Returns those that were not watched until now, where something may have
   * happened since it looked.
   */
  follow(roots: readonly string[], targets: readonly string[], dirs: readonly string[]): string[] {
    const wanted = new Set(WATCHES_EACH_FOLDER ? dirs : dirs.filter((dir) => roots.includes(dir)));
    const scanned = new Set(targets);
    for (const dir of this.watches.keys()) {
      const isOurs = roots.some((root) => isWithin(dir, root));
      if (!isOurs || (!wanted.has(dir) && isAtOrBelow(dir, scanned))) this.drop(dir);
    }
    return [...wanted].filter((dir) => !this.watches.has(dir) && this.watch(dir));
  }

  /** For a folder that is gone or is another now: its watches would stay with the old one. */
  forget(folder: string): void {
    for (const dir of this.watches.keys()) if (isWithin(dir, folder)) this.drop(dir);
  }

  private drop(dir: string): void {
    this.watches.get(dir)?.close();
    this.watches.delete(dir);
  }

  private watch(dir: string): boolean {
    try {
      const watch = fs.watch(bytesOf(dir), { encoding: 'buffer', recursive: !WATCHES_EACH_FOLDER }, (kind, bytes) => {
        const name = bytes ? nameOf(bytes) : '';
        if (name.split(path.sep).some(isClutter)) return;
        const target = path.join(dir, name);
        if (kind === 'rename' && target !== dir && this.watches.has(target)) this.forget(target);
        this.stir(target);
      });
      this.watches.set(
        dir,
        watch.on('error', () => this.drop(dir)),
      );
      return true;
    } catch (error) {
      if (codeOf(error) === 'ENOSPC' || codeOf(error) === 'EMFILE') this.client.overwhelmed();
      return false;
    }
  }

  private stir(target: string): void {
    this.stirredAt.set(target, performance.now());
    this.timer ??= setInterval(() => this.report(), STILL_MS / 2);
  }

  private report(): void {
    const still = [...this.stirredAt].filter(([, at]) => performance.now() - at >= STILL_MS).map(([target]) => target);
    for (const target of still) this.stirredAt.delete(target);
    if (still.length > 0) this.client.changed(still);
    if (this.stirredAt.size > 0) return;
    clearInterval(this.timer ?? undefined);
    this.timer = null;
  }
}

export function isAtOrBelow(location: string, folders: ReadonlySet<string>): boolean {
  const parent = path.dirname(location);
  return folders.has(location) || (parent !== location && isAtOrBelow(parent, folders));
}
