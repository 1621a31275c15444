/** The command line itself is wrong: exit status 2. */
export class UsageError extends Error {}

const CLEAR_LINE = '\r\x1b[K';

let hasStatus = false;

/** File names and tags could otherwise move the cursor or retitle the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

export function printLine(line: string): void {
  process.stdout.write(`${line}\n`);
}

export function printMessage(text: string): void {
  process.stderr.write(`${hasStatus ? CLEAR_LINE : ''}${printable(text)}\n`);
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
  process.stderr.write(CLEAR_LINE + fitting.join(''));
  hasStatus = true;
}

/** Calls `stop` on the first Ctrl-C or SIGTERM, and leaves at once on a later one. */
export function onInterrupt(stop: () => void): void {
  let firstAt: number | null = null;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK']) {
    process.on(signal, () => {
      // npm and npx pass on a signal that the terminal has already delivered.
      if (firstAt !== null && performance.now() - firstAt > 250) process.exit(1);
      firstAt ??= performance.now();
      stop();
    });
  }
}
