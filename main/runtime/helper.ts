import { Worker } from 'node:worker_threads';
import { UserError } from '../../shared/errors';

/** Work for another thread or process. Each takes one argument that can be copied, and a signal. */
export type Jobs = Record<string, (argument: never, signal?: AbortSignal) => unknown>;
export type ArgumentOf<Job extends Jobs[string]> = Parameters<Job>[0];
export type ResultOf<Job extends Jobs[string]> = Awaited<ReturnType<Job>>;

export type Request = { id: number } & ({ name: string; argument: unknown } | { name: 'more' | 'cancel' });

/** A long list comes in slices, each on request, so that taking it in holds nothing up either. */
export type Answer =
  | { id: number; kind: 'slice' | 'last-slice'; items: unknown[] }
  | { id: number; kind: 'value'; value: unknown }
  | { id: number; kind: 'failure'; message: string; isForUser: boolean };
export type Message = Answer | { kind: 'news'; news: unknown };

export interface Line {
  send(request: Request): void;
  /** Whether it keeps the program from ending. */
  hold(isHeld: boolean): void;
  end(): void;
}

export type OpenLine = (heard: (message: Message) => void, lost: (why: string) => void) => Line;

export const threadLine =
  (file: string): OpenLine =>
  (heard, lost) => {
    const worker = new Worker(file).on('message', heard).on('error', ({ message }) => lost(message));
    return {
      send: (request) => worker.postMessage(request),
      hold: (isHeld) => worker[isHeld ? 'ref' : 'unref'](),
      end: () => void worker.terminate(),
    };
  };

export interface HelperClient<News> {
  told(news: News): void;
  /** It has work of its own, and is not ended for being idle. */
  isOccupied(): boolean;
  lost(why: string): void;
}

const IDLE_MS = 20_000;

/** A thread or a process that exists only while there is work for it. */
export class Helper<Table extends Jobs, News = never> {
  private line: Line | null = null;
  private idleTimer: NodeJS.Timeout | undefined;
  private lastId = 0;
  private readonly waiting = new Map<number, (answer: Answer) => void>();

  constructor(
    private readonly openLine: OpenLine,
    private readonly client?: HelperClient<News>,
  ) {}

  get isRunning(): boolean {
    return this.line !== null;
  }

  ask<Name extends keyof Table & string>(
    name: Name,
    argument: ArgumentOf<Table[Name]>,
    signal?: AbortSignal,
  ): Promise<ResultOf<Table[Name]>> {
    clearTimeout(this.idleTimer);
    this.line ??= this.start();
    const [line, id, gathered] = [this.line, ++this.lastId, [] as unknown[]];
    line.hold(true);
    line.send({ id, name, argument });
    signal?.addEventListener('abort', () => line.send({ id, name: 'cancel' }));
    return new Promise((resolve, reject) => {
      this.waiting.set(id, (answer) => {
        if ('items' in answer) gathered.push(...answer.items);
        if (answer.kind === 'slice') return void setImmediate(() => line.send({ id, name: 'more' }));
        this.waiting.delete(id);
        if (this.waiting.size === 0) this.rest();
        if (answer.kind === 'failure') reject(new (answer.isForUser ? UserError : Error)(answer.message));
        else resolve((answer.kind === 'value' ? answer.value : gathered) as ResultOf<Table[Name]>);
      });
    });
  }

  /** What is under way fails. */
  end(why = 'It was stopped.'): void {
    const { line } = this;
    this.line = null;
    line?.end();
    for (const [id, settle] of this.waiting) settle({ id, kind: 'failure', message: why, isForUser: false });
  }

  private start(): Line {
    const line = this.openLine(
      (message) =>
        message.kind === 'news' ? this.client?.told(message.news as News) : this.waiting.get(message.id)?.(message),
      (why) => {
        if (this.line !== line) return;
        this.end(why);
        this.client?.lost(why);
      },
    );
    return line;
  }

  private rest(): void {
    this.line?.hold(false);
    this.idleTimer = setTimeout(() => this.client?.isOccupied() || this.end(), IDLE_MS).unref();
  }
}
