import { DriftBuffer, MONITOR_CUSHION } from '../../shared/drift-buffer';
import { receiveMix } from './receive-mix';
import { SharedRing } from './shared-ring';

/** About twice a second. */
const BLOCKS_PER_REPORT = 170;

/** Runs on the audio thread. It plays the mix that is written into its ring, and reports how late that is. */
class Monitor extends AudioWorkletProcessor {
  private readonly buffer = new DriftBuffer(MONITOR_CUSHION);
  private readonly ring: SharedRing;
  private block = new Float32Array(0);
  private played = 0;
  private isOver = false;

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    super();
    this.ring = new SharedRing(processorOptions.memory);
    this.port.onmessage = ({ ports: [station] }) => {
      if (station) receiveMix(station, this.ring);
      else this.isOver = true;
    };
  }

  process(_inputs: unknown, [channels = []]: Float32Array[][]): boolean {
    const [left, right] = channels;
    if (!left || !right) return !this.isOver;
    if (this.block.length !== 2 * left.length) this.block = new Float32Array(2 * left.length);
    const { block, buffer, ring } = this;
    ring.drainInto(buffer);
    buffer.pull(block);
    for (let frame = 0; frame < left.length; frame++) {
      left[frame] = block[2 * frame] as number;
      right[frame] = block[2 * frame + 1] as number;
    }
    if (++this.played % BLOCKS_PER_REPORT === 0) this.port.postMessage(buffer.cushionSeconds + ring.leadSeconds);
    return !this.isOver;
  }
}

registerProcessor('monitor', Monitor);
