import { DriftBuffer, MONITOR_CUSHION } from '../../shared/drift-buffer';
import { PCM_RATE } from '../../shared/sound';
import { collectGarbage } from './collect-garbage';
import { receiveMix } from './receive-mix';
import { SharedRing } from './shared-ring';

/** About twice a second. */
const BLOCKS_PER_REPORT = 170;
/** The shared ring hands over a second at most. */
const CAPACITY_SECONDS = 2;

/** Runs on the audio thread. It plays the mix that is written into its ring, and reports how late that is. */
class Monitor extends AudioWorkletProcessor {
  private readonly buffer = new DriftBuffer(MONITOR_CUSHION, PCM_RATE, CAPACITY_SECONDS);
  private readonly ring: SharedRing;
  private block = new Float32Array(0);
  private played = 0;
  private isOver = false;

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    super();
    // Nothing plays yet, so there is time to be rid of earlier monitors' buffers.
    collectGarbage();
    this.ring = new SharedRing(processorOptions.memory);
    this.port.onmessage = ({ ports: [station] }) => {
      if (station) return receiveMix(station, this.ring);
      this.isOver = true;
      // An open port would keep its listener, and so all of this, for ever.
      this.port.close();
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
