import type { Console, Monitor } from '../console/console';
import type { Feed } from '../console/live/capture';
import { type VouchedInput, vouchedInput, type Witness } from '../console/vouched-input';

export { connectToPulse } from '../console/pulse';
export type { Witness };

/** Where a front with a sound card plugs in. */
export interface SoundDevices {
  readonly hasMonitor: boolean;
  /** Returns how to unplug it. */
  connectMonitor(monitor: Monitor): () => void;
  /** `onLost` is called if the witness finds that the capture has moved to another device. */
  connectInput(isLine: boolean, witness: Promise<Witness | null>, onLost: () => void): VouchedInput;
  /** For a live source that the studio cannot capture itself. */
  connectLive(): Feed | null;
}

export const soundDevicesOf = (console: Console): SoundDevices => ({
  get hasMonitor() {
    return console.monitor !== null;
  },
  connectMonitor(monitor) {
    console.setMonitor(monitor);
    return () => console.monitor === monitor && console.setMonitor(null);
  },
  connectLive() {
    const { capture } = console.live;
    if (!capture?.needsPage) return null;
    capture.restart();
    return capture.addFeed();
  },
  connectInput(isLine, witness, onLost) {
    const input = console.microphone.connect(isLine);
    const vouched = vouchedInput(witness, input.push, () => {
      input.disconnect(true);
      onLost();
    });
    return {
      push: vouched.push,
      close() {
        vouched.close();
        input.disconnect();
      },
    };
  },
});
