export type Cancel = () => void;

/** Monotonic time and timers. Tests pass one that they move by hand. */
export interface Timebase {
  /** Milliseconds, unaffected by changes to the system clock. */
  now(): number;
  after(milliseconds: number, callback: () => void): Cancel;
}

export const systemTime: Timebase = {
  now: () => performance.now(),
  after(milliseconds, callback) {
    const timer = setTimeout(callback, milliseconds);
    return () => clearTimeout(timer);
  },
};

/** `signal` ends it early. */
export function sleep(time: Timebase, milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    function wake(): void {
      cancel();
      signal?.removeEventListener('abort', wake);
      resolve();
    }
    const cancel = time.after(signal?.aborted ? 0 : milliseconds, wake);
    signal?.addEventListener('abort', wake);
  });
}

/** Waits for `work`, but no longer than the limit. Resolves to whether it finished. */
export function within(time: Timebase, milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const cancel = time.after(milliseconds, () => resolve(false));
    work.finally(cancel).then(() => resolve(true), reject);
  });
}

/** What `work` gives if it does so in time, or else `late`. */
export async function orAfter<T>(time: Timebase, milliseconds: number, work: Promise<T>, late: T): Promise<T> {
  return (await within(time, milliseconds, work)) ? work : late;
}
