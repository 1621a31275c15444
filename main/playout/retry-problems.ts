import type { Cancel, Timebase } from '../audio/timebase';
import type { Programme } from './programme';

const RETRY_MS = 15_000;

/** During a show, gives missing files, hung disks and dead URLs another chance, again and again. */
export function retryProblems({ inspector, order }: Programme, time: Timebase): Cancel {
  let isStopped = false;
  let cancelWait: Cancel | undefined;
  async function round(): Promise<void> {
    await inspector.lookForMended(order.entries);
    if (isStopped) return;
    cancelWait = time.after(RETRY_MS, async () => {
      await Promise.all([inspector.retryOneUrl(order.entries), inspector.retryHung(order.entries)]);
      await round();
    });
  }
  void round();
  return () => {
    isStopped = true;
    cancelWait?.();
  };
}
