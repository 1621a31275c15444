import type { Decoder, DecodeSpec } from './decoder';
import type { JobResult } from './job';

type Span = Omit<DecodeSpec, 'onAudio'>;

/** Runs one decoder after another, if the input comes in parts, and passes them off as one. */
export function decodeInParts(span: Span, start: (part: Span) => Decoder): Decoder {
  const parts = span.input.parts?.(span.fromFrame);
  if (!parts) return start(span);
  let decoder: Decoder | undefined;
  let isStopped = false;
  let settle: (result: JobResult) => void;
  const result = new Promise<JobResult>((resolve) => {
    settle = resolve;
  });

  async function run(): Promise<JobResult> {
    let outcome: JobResult | undefined;
    for await (const { input, startFrame } of parts ?? []) {
      if (isStopped || startFrame >= span.toFrame) break;
      const within = (frame: number): number => (outcome ? 0 : Math.max(0, frame - startFrame));
      const [fromFrame, leadInFrom] = [within(span.fromFrame), within(span.leadInFrom ?? span.fromFrame)];
      decoder = start({ ...span, input, fromFrame, leadInFrom, toFrame: span.toFrame - startFrame });
      const own = await decoder.result;
      if (own.kind === 'killed') return own;
      // A part that cannot be decoded spoils no other.
      if (outcome?.kind !== 'done') outcome = own;
    }
    return outcome ?? { kind: 'done' };
  }

  run().then(
    (outcome) => settle(outcome),
    () => settle({ kind: 'failed', reason: 'Input/output error' }),
  );
  return {
    result,
    resume: () => decoder?.resume(),
    stop() {
      isStopped = true;
      decoder?.stop();
      settle({ kind: 'killed' });
    },
  };
}
