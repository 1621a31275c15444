/** The app asks Chromium for this. */
declare const gc: (() => void) | undefined;

/** Left to itself, V8 waits until spent buffers hold 60 MB. */
export function collectGarbage(): void {
  if (typeof gc === 'function') gc();
}
