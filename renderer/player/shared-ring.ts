const [WRITTEN, READ, LEAD] = [0, 1, 2];
const HEADER_BYTES = 3 * Int32Array.BYTES_PER_ELEMENT;
const MICROSECONDS = 1e6;

/** Passes audio from one thread to another with no lock and no message. One writes, and one reads. */
export class SharedRing {
  private readonly header: Int32Array;
  private readonly samples: Float32Array;

  /** Where memory cannot be shared, it is plain, and one thread must do both. */
  static memoryFor(samples: number): ArrayBufferLike {
    return new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(HEADER_BYTES + samples * Float32Array.BYTES_PER_ELEMENT);
  }

  constructor(memory: ArrayBufferLike) {
    this.header = new Int32Array(memory, 0, 3);
    this.samples = new Float32Array(memory, HEADER_BYTES);
  }

  /** A block that does not fit is dropped: the reader has stopped. */
  write(block: Float32Array, leadSeconds: number): void {
    const { header, samples } = this;
    const at = Atomics.load(header, WRITTEN);
    const held = (at - Atomics.load(header, READ) + samples.length) % samples.length;
    if (held + block.length >= samples.length) return;
    const beforeEnd = samples.length - at;
    samples.set(block.subarray(0, beforeEnd), at);
    samples.set(block.subarray(beforeEnd));
    Atomics.store(header, LEAD, Math.round(leadSeconds * MICROSECONDS));
    Atomics.store(header, WRITTEN, (at + block.length) % samples.length);
  }

  get leadSeconds(): number {
    return Atomics.load(this.header, LEAD) / MICROSECONDS;
  }

  /** `reader` must copy what it is given. */
  drainInto(reader: { push(samples: Float32Array, leadSeconds: number): void }): void {
    const { header, samples } = this;
    const from = Atomics.load(header, READ);
    const to = Atomics.load(header, WRITTEN);
    if (from === to) return;
    reader.push(samples.subarray(from, to > from ? to : samples.length), this.leadSeconds);
    if (to < from) reader.push(samples.subarray(0, to), this.leadSeconds);
    Atomics.store(header, READ, to);
  }
}
