import v8 from 'node:v8';
import vm from 'node:vm';

// Every V8 flag that Skywave sets. Node promises none of them, so v8.test.ts checks that each still has its effect.

let collect: ((options: { type: 'minor' }) => void) | undefined;

/** Takes a fraction of a millisecond. */
export function collectYoungGeneration(): void {
  if (!collect) {
    v8.setFlagsFromString('--expose-gc');
    collect = vm.runInNewContext('globalThis.gc') ?? (() => {});
  }
  collect?.({ type: 'minor' });
}

/** Loading would grow it to a size that a broadcast never needs. */
export function keepYoungGenerationSmall(): void {
  v8.setFlagsFromString('--semi-space-growth-factor=1');
}

/** For a show that only passes blocks along, where the optimising compiler would cost more than it saves. */
export function restOptimiser(): void {
  v8.setFlagsFromString('--no-opt');
}
