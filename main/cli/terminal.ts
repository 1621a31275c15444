import { isatty } from 'node:tty';
import { codeOf } from '../../shared/errors';
import { neverWaitFor } from '../runtime/handles';

/** The command line itself is wrong: exit status 2. */
export class UsageError extends Error {}

const CLEAR_LINE = '\r\x1b[K';

/** What is printed while a reader is this far behind is dropped. */
const MAX_UNREAD_BYTES = 2 ** 20;

let hasStatus = false;
let isBroadcasting = false;

function write(output: NodeJS.WriteStream, text: string): void {
  if (!isBroadcasting || output.writableLength < MAX_UNREAD_BYTES) output.write(text);
}

/** Output that cannot be written fails a command, but never a show. A reader that has left, such as `head`, is no fault. */
export function watchOutputs(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    if (isBroadcasting || codeOf(error) === 'EPIPE' || codeOf(error) === 'EIO') return;
    printMessage(`The output could not be written (${codeOf(error)}).`);
    process.exitCode = 1;
  });
}

export function outliveTheLog(): void {
  isBroadcasting = true;
  neverWaitFor(process.stdout);
  neverWaitFor(process.stderr);
}

/** File names and tags could otherwise move the cursor or retitle the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

export function printLine(line: string): void {
  write(process.stdout, `${line}\n`);
}

export function printMessage(text: string): void {
  write(process.stderr, `${hasStatus ? CLEAR_LINE : ''}${printable(text)}\n`);
  hasStatus = false;
}

export function clearStatus(): void {
  if (hasStatus) write(process.stderr, CLEAR_LINE);
  hasStatus = false;
}

/** Rewrites the last line of a terminal. */
export function printStatus(text: string): void {
  let room = (process.stderr.columns || 80) - 1;
  // Characters from CJK upwards take two cells, and a line that wrapped could not be rewritten.
  const fitting = [...printable(text)].filter((character) => {
    room -= character >= '\u2e80' ? 2 : 1;
    return room >= 0;
  });
  write(process.stderr, CLEAR_LINE + fitting.join(''));
  hasStatus = true;
}

/** Calls `stop` on the first Ctrl-C or SIGTERM, and leaves at once on a later one. */
export function onInterrupt(stop: () => void): void {
  let firstAt: number | null = null;
  // Node undoes nohup's request to ignore a hang-up, so what tells is that nohup has taken the terminal away.
  const hasTerminal = [0, 1, 2].some(isatty) || process.platform === 'win32';
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK']) {
    process.on(signal, () => {
      if (signal === 'SIGHUP' && !hasTerminal) return;
      // npm and npx pass on a signal that the terminal has already delivered.
      if (firstAt !== null && performance.now() - firstAt > 250) process.exit(1);
      firstAt ??= performance.now();
      stop();
    });
  }
}
