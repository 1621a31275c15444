import { receiveMix } from './receive-mix';
import { SharedRing } from './shared-ring';

// A spent message holds its memory until a full collection, which the audio thread has no time for. So they come here.

/** The app asks Chromium for this. */
declare const gc: (() => void) | undefined;

/** Every five seconds. Left to itself, V8 waits until they hold 60 MB. */
const RECEIPTS_PER_COLLECTION = 10;

let receipts = 0;

function collectIfDue(): void {
  if (++receipts % RECEIPTS_PER_COLLECTION === 0 && typeof gc === 'function') gc();
}

self.onmessage = ({ data: memory, ports: [station] }) =>
  station && receiveMix(station, new SharedRing(memory), collectIfDue);
