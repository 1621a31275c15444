import type { Input } from './input';
import type { JobResult } from './job';

export interface DecodeSpec {
  input: Input;
  fromFrame: number;
  /** Where to start decoding, if that is earlier. The same start always gives the very same samples. */
  leadInFrom?: number;
  /** Where to stop, counted from the start of the file. */
  toFrame: number;
  background?: boolean;
  /** Return false to pause the decoder until `resume`. */
  onAudio(samples: Float32Array): boolean;
  onLogLine?(line: string): void;
}

export interface Decoder {
  /** Settles after the last `onAudio`, or on `stop`. */
  readonly result: Promise<JobResult>;
  resume(): void;
  stop(): void;
}
