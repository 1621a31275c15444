import { DriftBuffer, MONITOR_CUSHION } from '../../shared/drift-buffer';
import { BLOCKS_PER_RECEIPT, type MonitorBlock } from '../../shared/sound';

/** Runs on the audio thread. It is handed a port to the main process, and plays the mix that comes through it. */
class Monitor extends AudioWorkletProcessor {
  private readonly buffer = new DriftBuffer(MONITOR_CUSHION);
  private block = new Float32Array(0);
  private received = 0;
  private isOver = false;

  constructor() {
    super();
    this.port.onmessage = ({ ports: [station] }) => {
      this.isOver = !station;
      if (station) station.onmessage = ({ data }) => this.take(data, station);
    };
  }

  process(_inputs: unknown, [channels = []]: Float32Array[][]): boolean {
    const [left, right] = channels;
    if (!left || !right) return !this.isOver;
    if (this.block.length !== 2 * left.length) this.block = new Float32Array(2 * left.length);
    const { block } = this;
    this.buffer.pull(block);
    for (let frame = 0; frame < left.length; frame++) {
      left[frame] = block[2 * frame] as number;
      right[frame] = block[2 * frame + 1] as number;
    }
    return !this.isOver;
  }

  private take({ samples, leadSeconds }: MonitorBlock, station: MessagePort): void {
    this.buffer.push(samples, leadSeconds);
    if (++this.received % BLOCKS_PER_RECEIPT > 0) return;
    station.postMessage(null);
    this.port.postMessage(this.buffer.cushionSeconds + leadSeconds);
  }
}

registerProcessor('monitor', Monitor);
