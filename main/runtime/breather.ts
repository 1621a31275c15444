import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 4;

/** Await the result often in a long job: it lets the clock tick in between, and throws once the job is cancelled. */
export function breather(signal?: AbortSignal): () => Promise<void> | undefined {
  let since = performance.now();
  return () => {
    signal?.throwIfAborted();
    if (performance.now() - since < SLICE_MS) return undefined;
    return setImmediate().then(() => {
      since = performance.now();
    });
  };
}
