import path from 'node:path';
import { cacheFolder } from '../../storage/folders';
import { chore } from '../chores';
import type { Analysis, Span } from './analyse';

interface Running {
  result: Promise<Analysis>;
  work: AbortController;
  askers: number;
}

/** Analyses of files, off the clock's thread. Those who ask for the same one at the same time share its decode. */
export class Analyses {
  private readonly running = new Map<string, Running>();

  /** `folder` is the cache. */
  constructor(readonly folder: string | null = null) {}

  /** For a command that has no home of its own. */
  static shared(): Analyses {
    return new Analyses(path.join(cacheFolder(), 'analysis'));
  }

  /** Throws a UserError. The work stops once every asker's signal has been aborted. */
  of({ location, startSeconds, endSeconds }: Span, signal?: AbortSignal): Promise<Analysis> {
    const span = { location, startSeconds, endSeconds };
    const key = JSON.stringify(span);
    const running = this.running.get(key) ?? this.start(key, span);
    running.askers++;
    signal?.addEventListener('abort', () => {
      if (--running.askers > 0 || this.running.get(key) !== running) return;
      this.running.delete(key);
      running.work.abort();
    });
    return running.result;
  }

  /** Of a whole file; `null` for silence or on a failure. */
  async loudnessOf(location: string, signal: AbortSignal): Promise<number | null> {
    const whole = { location, startSeconds: 0, endSeconds: null };
    return signal.aborted ? null : ((await this.of(whole, signal).catch(() => null))?.loudness ?? null);
  }

  private start(key: string, span: Span): Running {
    const work = new AbortController();
    const result = chore('analysis', { span, folder: this.folder }, work.signal).finally(() => {
      if (this.running.get(key) === running) this.running.delete(key);
    });
    const running: Running = { result, work, askers: 0 };
    this.running.set(key, running);
    return running;
  }
}
