import { messageOf, UserError } from '../../shared/errors';
import type { Answer, Request } from './helper';

const SLICE = 1000;

/** The far end of a `Helper`. Returns what to call with each request. */
export function serveJobs(
  carryOut: (name: string, argument: unknown, signal: AbortSignal) => unknown,
  answer: (answer: Answer) => void,
): (request: Request) => void {
  const running = new Map<number, { cancelled: AbortController; sendMore(): void }>();

  async function work(id: number, name: string, argument: unknown): Promise<void> {
    const job = { cancelled: new AbortController(), sendMore(): void {} };
    running.set(id, job);
    try {
      const value = await carryOut(name, argument, job.cancelled.signal);
      if (!Array.isArray(value)) return answer({ id, kind: 'value', value });
      let at = 0;
      for (; at + SLICE < value.length; at += SLICE) {
        answer({ id, kind: 'slice', items: value.slice(at, at + SLICE) });
        await new Promise<void>((resolve) => {
          job.sendMore = resolve;
        });
        job.cancelled.signal.throwIfAborted();
      }
      answer({ id, kind: 'last-slice', items: value.slice(at) });
    } catch (error) {
      answer({ id, kind: 'failure', message: messageOf(error), isForUser: error instanceof UserError });
    } finally {
      running.delete(id);
    }
  }

  return (request) => {
    if ('argument' in request) void work(request.id, request.name, request.argument);
    else if (request.name === 'more') running.get(request.id)?.sendMore();
    else running.get(request.id)?.cancelled.abort();
  };
}
