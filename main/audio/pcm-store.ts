import { CHANNELS, framesIn, toFrames } from './format';

const SLAB_SAMPLES = toFrames(0.5) * CHANNELS;

/**
 * A first-in, first-out queue of PCM that copies into storage which it uses again. A decoder's own buffers would wait
 * here long enough to grow old, and only a full garbage collection frees those.
 */
export class PcmStore {
  private readonly filled: Float32Array[] = [];
  private readonly spare: Float32Array[] = [];
  /** Within the first and the last of the filled slabs. */
  private readAt = 0;
  private writeAt = 0;
  private queuedFrames = 0;

  constructor(private readonly slabSamples = SLAB_SAMPLES) {}

  get frames(): number {
    return this.queuedFrames;
  }

  push(samples: Float32Array): void {
    this.queuedFrames += framesIn(samples);
    for (let from = 0; from < samples.length; ) {
      if (this.writeAt === 0) this.filled.push(this.spare.pop() ?? new Float32Array(this.slabSamples));
      const piece = samples.subarray(from, from + this.slabSamples - this.writeAt);
      this.filled.at(-1)?.set(piece, this.writeAt);
      this.writeAt = (this.writeAt + piece.length) % this.slabSamples;
      from += piece.length;
    }
  }

  /** Removes up to `frames` from the front. The pieces hold only until the next `push`. */
  take(frames: number): Float32Array[] {
    const pieces: Float32Array[] = [];
    let wanted = Math.min(frames, this.queuedFrames) * CHANNELS;
    this.queuedFrames -= wanted / CHANNELS;
    while (wanted > 0) {
      const piece = (this.filled[0] as Float32Array).subarray(this.readAt, this.readAt + wanted);
      this.readAt = (this.readAt + piece.length) % this.slabSamples;
      if (this.readAt === 0) this.spare.push(this.filled.shift() as Float32Array);
      pieces.push(piece);
      wanted -= piece.length;
    }
    return pieces;
  }
}
