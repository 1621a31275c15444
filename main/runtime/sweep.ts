import v8 from 'node:v8';
import vm from 'node:vm';

let collect: ((options: { type: 'minor' }) => void) | undefined;

/**
 * Returns a function that counts spent buffers and frees them once they add up. V8 collects by the size of its own
 * objects, so it lets many megabytes of buffers pile up, and then answers with a full collection. One of the young
 * generation frees them in a fraction of a millisecond.
 */
export function sweeper(everyBytes: number): (spent: { byteLength: number }) => void {
  let unswept = 0;
  return ({ byteLength }) => {
    unswept += byteLength;
    if (unswept < everyBytes) return;
    unswept = 0;
    if (!collect) {
      v8.setFlagsFromString('--expose-gc');
      collect = vm.runInNewContext('globalThis.gc') ?? (() => {});
    }
    collect?.({ type: 'minor' });
  };
}
