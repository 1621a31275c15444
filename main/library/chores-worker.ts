import { parentPort } from 'node:worker_threads';
import { messageOf, UserError } from '../../shared/errors';
import { type Answer, type ChoreName, carryOut, type Request } from './chores';

const SLICE = 1000;

const running = new Map<number, { cancelled: AbortController; sendMore(): void }>();
const answer = (message: Answer): void => parentPort?.postMessage(message);

async function work(id: number, name: ChoreName, argument: unknown): Promise<void> {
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

parentPort?.on('message', (request: Request) => {
  if ('argument' in request) void work(request.id, request.name, request.argument);
  else if (request.name === 'more') running.get(request.id)?.sendMore();
  else running.get(request.id)?.cancelled.abort();
});
