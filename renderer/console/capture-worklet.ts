import { MIC_CHUNK_FRAMES } from '../../shared/sound';

/** Runs on the audio thread. It is handed a port to the main process, and sends interleaved stereo through it. A message with none ends it. */
class Capture extends AudioWorkletProcessor {
  private readonly chunk = new Float32Array(MIC_CHUNK_FRAMES * 2);
  private filled = 0;
  private isOver = false;
  private station: MessagePort | undefined;
  private readonly firstChannel: number;

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    super();
    this.firstChannel = 2 * processorOptions.pair;
    this.port.onmessage = ({ ports }) => {
      [this.station] = ports;
      this.isOver = !this.station;
      if (this.isOver) this.port.close();
    };
  }

  process([channels = []]: Float32Array[][]): boolean {
    const left = channels[this.firstChannel] ?? [];
    const right = channels[this.firstChannel + 1] ?? left;
    for (let frame = 0; frame < left.length; frame++) {
      this.chunk[this.filled++] = left[frame] as number;
      this.chunk[this.filled++] = right[frame] as number;
      if (this.filled < this.chunk.length) continue;
      this.station?.postMessage(this.chunk);
      this.filled = 0;
    }
    return !this.isOver;
  }
}

registerProcessor('capture', Capture);
