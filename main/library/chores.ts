import { Worker } from 'node:worker_threads';
import { UserError } from '../../shared/errors';
import { sortedRows } from '../playlist/sort';
import { cachedAnalysis } from './analysis/analysis-cache';
import { expandInputs, expandLists, listsIn } from './importers/expand';
import { coverOf } from './tags/cover-art';
import { taggedLoudness } from './tags/gain-tags';
import { inspect, ownTags } from './tags/tags';

/** Work that may take long enough to hold up the clock. Each takes one argument that can be copied, and a signal. */
export const CHORES = {
  expand: (inputs: readonly string[], signal?: AbortSignal) => expandInputs(inputs, signal),
  listsIn,
  expandLists,
  inspect: (entry: Parameters<typeof inspect>[0]) => inspect(entry),
  inspectNow: (entry: Parameters<typeof inspect>[0]) => inspect(entry, false),
  ownTags,
  taggedLoudness,
  coverOf,
  sortedRows,
  analysis: cachedAnalysis,
};

export type ChoreName = keyof typeof CHORES;
type Argument<Name extends ChoreName> = Parameters<(typeof CHORES)[Name]>[0];
type Result<Name extends ChoreName> = Awaited<ReturnType<(typeof CHORES)[Name]>>;

export type Request = { id: number } & ({ name: ChoreName; argument: unknown } | { name: 'more' | 'cancel' });

/** A long list comes in slices, each on request, so that taking it in holds nothing up either. */
export type Answer = { id: number } & (
  | { kind: 'slice' | 'last-slice'; items: unknown[] }
  | { kind: 'value'; value: unknown }
  | { kind: 'failure'; message: string; isForUser: boolean }
);

const IDLE_MS = 20_000;

export async function carryOut(name: ChoreName, argument: unknown, signal?: AbortSignal): Promise<unknown> {
  return (CHORES[name] as (argument: unknown, signal?: AbortSignal) => unknown)(argument, signal);
}

/** A thread for chores, which exists only while there are some. */
class Helper {
  private worker: Worker | null = null;
  private idleTimer: NodeJS.Timeout | undefined;
  private lastId = 0;
  private readonly waiting = new Map<number, (answer: Answer) => void>();

  constructor(private readonly file: string) {}

  carryOut(name: ChoreName, argument: unknown, signal?: AbortSignal): Promise<unknown> {
    clearTimeout(this.idleTimer);
    this.worker ??= this.start();
    this.worker.ref();
    const [worker, id, gathered] = [this.worker, ++this.lastId, [] as unknown[]];
    const ask = (request: Request): void => worker.postMessage(request);
    ask({ id, name, argument });
    signal?.addEventListener('abort', () => ask({ id, name: 'cancel' }));
    return new Promise((resolve, reject) => {
      this.waiting.set(id, (answer) => {
        if ('items' in answer) gathered.push(...answer.items);
        if (answer.kind === 'slice') return void setImmediate(ask, { id, name: 'more' });
        this.waiting.delete(id);
        if (this.waiting.size === 0) this.rest(worker);
        if (answer.kind === 'failure') reject(new (answer.isForUser ? UserError : Error)(answer.message));
        else resolve(answer.kind === 'value' ? answer.value : gathered);
      });
    });
  }

  private start(): Worker {
    const worker = new Worker(this.file);
    worker.on('message', (answer: Answer) => this.waiting.get(answer.id)?.(answer));
    worker.on('error', ({ message }) => {
      if (this.worker === worker) this.worker = null;
      for (const [id, settle] of this.waiting) settle({ id, kind: 'failure', message, isForUser: false });
    });
    return worker;
  }

  /** An idle thread must not keep a command from ending. */
  private rest(worker: Worker): void {
    worker.unref();
    this.idleTimer = setTimeout(() => this.stop(), IDLE_MS).unref();
  }

  private stop(): void {
    if (this.waiting.size > 0) return;
    void this.worker?.terminate();
    this.worker = null;
  }
}

let helper: Helper | null = null;

/** For a front that has a monitor or analyses. A plain `stream` does without the thread's memory. */
export function doChoresInWorker(file: string): void {
  helper = new Helper(file);
}

export function chore<Name extends ChoreName>(
  name: Name,
  argument: Argument<Name>,
  signal?: AbortSignal,
): Promise<Result<Name>> {
  return (helper ? helper.carryOut(name, argument, signal) : carryOut(name, argument, signal)) as Promise<Result<Name>>;
}
