import { PCM_RATE } from '../../shared/sound';

// Chromium never frees a context that has loaded a worklet, even a closed one: 2 MB each time that a device is opened.
// So those are put by and used again. A frame of its own would free one, but takes its thread's real-time priority.

/** The DOM's types lack this. */
type Context = AudioContext & { setSinkId(sink: string | { type: 'none' }): Promise<void> };

export interface Lease {
  readonly context: AudioContext;
  /** Lets go of the device. The caller disconnects its nodes, and ends its processors. */
  release(): void;
}

const spare: Context[] = [];

async function putBy(context: Context): Promise<void> {
  await context.setSinkId({ type: 'none' });
  await context.suspend();
  spare.push(context);
}

/** A context that plays to `sinkId`, which is empty for the system's choice. Only an interactive one may load a worklet. */
export function leaseContext(
  sinkId: string,
  latencyHint: AudioContextLatencyCategory,
  onFault = (): void => {},
): Lease {
  const isKept = latencyHint === 'interactive';
  const used = isKept ? spare.pop() : undefined;
  const context =
    used ?? (new AudioContext({ sampleRate: PCM_RATE, latencyHint, sinkId } as AudioContextOptions) as Context);
  const held = new AbortController();
  context.addEventListener('error', onFault, held);
  const opening = used
    ?.setSinkId(sinkId)
    .then(() => (held.signal.aborted ? undefined : used.resume()))
    .catch(() => held.signal.aborted || onFault());
  const close = (): unknown => context.state !== 'closed' && context.close();
  return {
    context,
    release() {
      if (held.signal.aborted) return;
      held.abort();
      if (isKept)
        void Promise.resolve(opening)
          .then(() => putBy(context))
          .catch(close);
      else close();
    },
  };
}
