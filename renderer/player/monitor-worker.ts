import { collectGarbage } from './collect-garbage';
import { receiveMix } from './receive-mix';
import { SharedRing } from './shared-ring';

// A spent message holds its memory until a full collection, which the audio thread has no time for. So they come here.

/** Every five seconds. */
const RECEIPTS_PER_COLLECTION = 10;

let receipts = 0;

function collectIfDue(): void {
  if (++receipts % RECEIPTS_PER_COLLECTION === 0) collectGarbage();
}

self.onmessage = ({ data: memory, ports: [station] }) =>
  station && receiveMix(station, new SharedRing(memory), collectIfDue);
