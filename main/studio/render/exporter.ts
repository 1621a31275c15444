import { EventEmitter } from 'node:events';
import type { Entry } from '../../../shared/entry';
import { messageOf, UserError } from '../../../shared/errors';
import { fileName } from '../../../shared/location';
import type { ExportState } from '../../../shared/state';
import type { Treatment } from './mix-down';
import { renderFile, tracklistOf } from './render-file';

/** One export at a time, beside whatever is on air. */
export class Exporter extends EventEmitter<{ change: [] }> {
  state: ExportState | null = null;
  private running: { work: AbortController; done: Promise<void> } | null = null;

  /** Returns at once; the state tells how it goes. */
  start(entries: readonly Entry[], file: string, treatment: Treatment): void {
    if (this.running) throw new UserError('An export is running already.');
    const work = new AbortController();
    this.running = { work, done: this.run(entries, file, treatment, work.signal) };
  }

  /** Cancels one that is running, and forgets one that is over. */
  async dismiss(): Promise<void> {
    this.running?.work.abort();
    await this.running?.done;
    this.set(null);
  }

  private async run(entries: readonly Entry[], file: string, treatment: Treatment, signal: AbortSignal): Promise<void> {
    const [name, skipped] = [fileName(file), [] as string[]];
    const onProgress = (share: number): void => {
      const percent = Math.floor(share * 100);
      if (this.state?.kind !== 'running' || percent !== this.state.percent)
        this.set({ kind: 'running', name, percent });
    };
    const onSkipped = ({ location }: Entry): void => void skipped.push(fileName(location));
    onProgress(0);
    try {
      const rendered = await renderFile({ entries, file, signal, onProgress, onSkipped }, treatment);
      this.set({ kind: 'done', name, seconds: rendered.seconds, tracklist: tracklistOf(rendered), skipped });
    } catch (error) {
      if (!signal.aborted) this.set({ kind: 'failed', name, problem: messageOf(error) });
    }
    this.running = null;
  }

  private set(state: ExportState | null): void {
    this.state = state;
    this.emit('change');
  }
}
