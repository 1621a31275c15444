import v8 from 'node:v8';

/**
 * V8 is tuned for busy programs, and a broadcast is idle but for a moment twice a second. The optimising compiler and a
 * growing young generation would cost it more time and memory than they save.
 */
export function economise(): void {
  v8.setFlagsFromString('--no-opt');
  v8.setFlagsFromString('--semi-space-growth-factor=1');
}

/** For a show that works on every sample. */
export function optimiseHotCode(): void {
  v8.setFlagsFromString('--opt');
}
