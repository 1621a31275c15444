import { BLOCKS_PER_RECEIPT, type MonitorBlock } from '../../shared/sound';
import type { SharedRing } from './shared-ring';

/** Writes what the main process sends into the ring. `onReceipt` is called about twice a second. */
export function receiveMix(station: MessagePort, ring: SharedRing, onReceipt = (): void => {}): void {
  let received = 0;
  station.onmessage = ({ data: { samples, leadSeconds } }: MessageEvent<MonitorBlock>) => {
    ring.write(samples, leadSeconds);
    if (++received % BLOCKS_PER_RECEIPT > 0) return;
    station.postMessage(null);
    onReceipt();
  };
}
