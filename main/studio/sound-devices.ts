import type { Console, Monitor } from '../console/console';
import { type VouchedInput, vouchedInput, type Witness } from '../console/vouched-input';

export type { Witness };

/** Where a front with a sound card plugs in. */
export interface SoundDevices {
  readonly hasMonitor: boolean;
  /** Returns how to unplug it. */
  connectMonitor(monitor: Monitor): () => void;
  /** `onLost` is called if the witness finds that the capture has moved to another device. */
  connectInput(isLine: boolean, witness: Promise<Witness | null>, onLost: () => void): VouchedInput;
}

export const soundDevicesOf = (console: Console): SoundDevices => ({
  get hasMonitor() {
    return console.monitor !== null;
  },
  connectMonitor(monitor) {
    console.setMonitor(monitor);
    return () => console.monitor === monitor && console.setMonitor(null);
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
