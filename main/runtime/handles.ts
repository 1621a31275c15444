import type { Readable } from 'node:stream';

// Every use of the private handle under a Node stream. Without one they do nothing, which handles.test.ts would notice.

interface Handle {
  reading?: boolean;
  readStop?(): void;
  readStart?(): void;
  setBlocking?(isBlocking: boolean): void;
}

const handleOf = (stream: object): Handle | undefined =>
  process.platform === 'win32' ? undefined : (Reflect.get(stream, '_handle') ?? undefined);

/** Pausing a stream only buffers it. This stops waking for the pipe at all. */
export function leaveUnread(pipe: Readable, milliseconds: number): void {
  if (!handleOf(pipe)?.reading) return;
  handleOf(pipe)?.readStop?.();
  setTimeout(() => handleOf(pipe)?.reading && handleOf(pipe)?.readStart?.(), milliseconds);
}

/** Node waits for a terminal, so Ctrl-S or a stalled SSH session would stop the clock. */
export function neverWaitFor(output: NodeJS.WriteStream): void {
  if (output.isTTY) handleOf(output)?.setBlocking?.(false);
}
