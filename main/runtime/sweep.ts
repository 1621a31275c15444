import { collectYoungGeneration } from './v8';

/**
 * Returns a function that counts spent buffers and frees them once they add up. V8 collects by the size of its own
 * objects, so it lets many megabytes of buffers pile up, and then answers with a full collection.
 */
export function sweeper(everyBytes: number): (spent: { byteLength: number }) => void {
  let unswept = 0;
  return ({ byteLength }) => {
    unswept += byteLength;
    if (unswept < everyBytes) return;
    unswept = 0;
    collectYoungGeneration();
  };
}

/** For what decoders give and the mixer makes: a sweep about every four seconds of a show. */
export const sweepPcm = sweeper(3_000_000);
