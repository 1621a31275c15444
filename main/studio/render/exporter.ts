import { EventEmitter, once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { UserError } from '../../../shared/errors';
import { fileName } from '../../../shared/location';
import type { ExportState } from '../../../shared/state';
import type { ExportJob } from './export-job';

/** One export at a time, on a thread of its own, so that a show does not notice it. */
export class Exporter extends EventEmitter<{ change: [] }> {
  state: ExportState | null = null;
  private worker: Worker | null = null;

  /** Returns at once; the state tells how it goes. */
  start(workerFile: string, job: ExportJob): void {
    if (this.worker) throw new UserError('An export is running already.');
    const [name, worker] = [fileName(job.file), new Worker(workerFile, { workerData: job })];
    this.worker = worker;
    this.set({ kind: 'running', name, percent: 0 });
    worker.on('message', (state: ExportState) => {
      if (state.kind !== 'running') void worker.terminate();
      if (this.state) this.set(state);
    });
    worker.on('error', ({ message }) => this.set({ kind: 'failed', name, problem: message }));
    worker.on('exit', () => {
      this.worker = null;
    });
  }

  /** Cancels one that is running, and forgets one that is over. */
  async dismiss(): Promise<void> {
    const { worker } = this;
    // Its last word, that it was cancelled, is no news.
    this.state = null;
    worker?.postMessage('cancel');
    if (worker) await once(worker, 'exit').catch(() => {});
    this.set(null);
  }

  private set(state: ExportState | null): void {
    this.state = state;
    this.emit('change');
  }
}
