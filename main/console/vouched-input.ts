/** Knows whether a capture still has the device that it was opened on. */
export interface Witness {
  /** True of everything that was captured before the call. */
  isSameDevice(): Promise<boolean>;
  close(): void;
}

export interface VouchedInput {
  push(samples: Float32Array): void;
  close(): void;
}

/** A witness that has been silent for so many chunks, about 4 s, is taken to have said no. */
const MAX_WAITING = 500;

/** Passes audio on only after the witness, asked once that audio was here, has vouched for its device. */
export function vouchedInput(
  found: Promise<Witness | null>,
  pass: (samples: Float32Array) => void,
  onLost: () => void,
): VouchedInput {
  const waiting: Float32Array[] = [];
  let [isAsking, isClosed] = [false, false];

  function close(): void {
    if (!isClosed) void found.then((witness) => witness?.close());
    isClosed = true;
  }

  function lose(): void {
    if (isClosed) return;
    close();
    onLost();
  }

  async function ask(): Promise<void> {
    isAsking = true;
    const witness = await found;
    while (waiting.length > 0 && !isClosed) {
      const chunks = waiting.splice(0);
      if (witness && !(await witness.isSameDevice())) lose();
      if (!isClosed) for (const chunk of chunks) pass(chunk);
    }
    isAsking = false;
  }

  return {
    close,
    push(samples) {
      if (isClosed) return;
      if (waiting.push(samples) > MAX_WAITING) lose();
      else if (!isAsking) void ask();
    },
  };
}
