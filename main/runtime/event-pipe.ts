const BATCH = 250;
/** About a millisecond or two of work. */
const PIECE_LENGTH = 100_000;
/** Deep enough to reach the entries of each playlist in a snapshot. */
const MAX_DEPTH = 5;

/** The text of `JSON.stringify`, made a little at a time. */
function* jsonOf(value: unknown, depth = 0): Generator<string> {
  if (typeof value !== 'object' || value === null || depth === MAX_DEPTH) return yield JSON.stringify(value) ?? 'null';
  const isList = Array.isArray(value);
  yield isList ? '[' : '{';
  if (isList && value.length > BATCH) {
    for (let at = 0; at < value.length; at += BATCH)
      yield (at > 0 ? ',' : '') + JSON.stringify(value.slice(at, at + BATCH)).slice(1, -1);
  } else {
    for (const [index, [key, item]] of Object.entries(value)
      .filter(([, each]) => isList || each !== undefined)
      .entries()) {
      yield (index > 0 ? ',' : '') + (isList ? '' : `${JSON.stringify(key)}:`);
      yield* jsonOf(item, depth + 1);
    }
  }
  yield isList ? ']' : '}';
}

/**
 * Sends values as JSON, in order. A long one goes in pieces with the clock free to tick in between, and those behind it
 * wait, so it must not be changed after it is handed over.
 */
export class EventPipe {
  private queue: Iterator<string>[] = [];

  constructor(private readonly write: (text: string, isLast: boolean) => void) {}

  send(value: unknown, mayBeLong: boolean): void {
    if (this.queue.push(mayBeLong ? jsonOf(value) : [JSON.stringify(value)].values()) === 1) this.pump();
  }

  /** For a reader that has gone. */
  clear(): void {
    this.queue = [];
  }

  private pump(): void {
    const { queue } = this;
    for (let text = ''; queue[0]; ) {
      const { done, value } = queue[0].next();
      text += value ?? '';
      if (!done && text.length < PIECE_LENGTH) continue;
      this.write(text, done === true);
      if (!done) return void setImmediate(() => queue === this.queue && this.pump());
      text = '';
      queue.shift();
    }
  }
}
