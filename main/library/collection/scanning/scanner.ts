import fs from 'node:fs/promises';
import path from 'node:path';
import type { ScanProgress } from '../../../../shared/library';
import { bytesOf } from '../../../storage/on-disk';
import { scanInThread } from './scan-thread';
import { isAtOrBelow, Watcher } from './watcher';

const LOOK_FOR_DRIVES_MS = 3000;
/** A network share tells of no changes that other computers make. */
const RESCAN_MS = 30 * 60_000;

export interface ScannerClient {
  folders(): string[];
  /** The progress is another, or the scan is over. */
  progressed(): void;
  failed(error: unknown): void;
  warn(text: string): void;
}

/** Changes when a drive is pulled, plugged in, or mounted over the folder. */
const identityOf = (folder: string): Promise<string> =>
  fs.stat(bytesOf(folder)).then(
    ({ dev, ino }) => `${dev} ${ino}`,
    () => 'away',
  );

/** Keeps the library in step with its folders, one scan at a time. */
export class Scanner {
  progress: ScanProgress | null = null;
  private readonly wanted = new Set<string>();
  private wantsAll = false;
  private running: Promise<void> | null = null;
  private isOverwhelmed = false;
  private readonly identities = new Map<string, string>();
  private readonly watcher = new Watcher({
    changed: (targets) => void this.scan(targets),
    overwhelmed: () => {
      if (!this.isOverwhelmed)
        this.client.warn(
          'The system will not watch all of your music folders, so some changes take half an hour to show. On Linux, raise fs.inotify.max_user_watches.',
        );
      this.isOverwhelmed = true;
    },
  });

  constructor(
    private readonly home: string,
    private readonly bundle: string,
    private readonly client: ScannerClient,
  ) {}

  start(): void {
    void this.lookForDrives();
    void this.scan();
    setInterval(() => this.scan(), RESCAN_MS);
  }

  /** Of these files and folders, or of everything. Resolves once nothing is left to scan. */
  scan(targets?: readonly string[]): Promise<void> {
    for (const target of targets ?? []) this.wanted.add(target);
    this.wantsAll ||= !targets;
    this.running ??= this.work().finally(() => {
      this.running = null;
    });
    return this.running;
  }

  private async work(): Promise<void> {
    while (this.wantsAll || this.wanted.size > 0) {
      const targets = this.wantsAll
        ? null
        : [...this.wanted].filter((each) => !isAtOrBelow(path.dirname(each), this.wanted));
      this.wanted.clear();
      this.wantsAll = false;
      await this.scanOnce(targets).catch(this.client.failed);
      this.progress = null;
      this.client.progressed();
    }
  }

  private async scanOnce(targets: string[] | null): Promise<void> {
    const { dirs, changes } = await scanInThread({ home: this.home, bundle: this.bundle, targets }, (progress) => {
      this.progress = progress;
      this.client.progressed();
    });
    const roots = this.client.folders();
    const unwatched = this.watcher.follow(roots, targets ?? roots, dirs);
    // After a start that found nothing new, a second look would only double its cost.
    if (changes > 0 || targets) for (const dir of unwatched) this.wanted.add(dir);
  }

  private async lookForDrives(): Promise<void> {
    for (const folder of this.client.folders()) {
      const [before, now] = [this.identities.get(folder), await identityOf(folder)];
      this.identities.set(folder, now);
      if (before === now) continue;
      if (before !== undefined) this.watcher.forget(folder);
      // One that is new here was added just now, or by `skywave library add`.
      if (before !== undefined || !this.running) void this.scan([folder]);
    }
    setTimeout(() => this.lookForDrives(), LOOK_FOR_DRIVES_MS);
  }
}
