import { EventEmitter } from 'node:events';
import type { LibraryState } from '../../../shared/library';
import { systemTime, within } from '../../audio/timebase';
import { type ArgumentOf, Helper, type OpenLine, type ResultOf } from '../../runtime/helper';
import type { LibraryJobs, News } from './keeper';
import { hasLibrary } from './library-file';

const FIRST_RESTART_MS = 1000;
const LAST_WORDS_MS = 3000;
/** What the DJ has set cannot be found out again, and on a busy machine the library takes seconds just to start. */
const LAST_EDITS_MS = 20_000;
const EDITS: (keyof LibraryJobs)[] = ['keepPoints', 'saveSmartList', 'deleteSmartList', 'addFolders', 'removeFolder'];

interface Events {
  change: [];
  /** Files have moved, and the playlists have not heard of it. */
  moves: [];
  warning: [text: string];
}

/** The studio's side of the library. Until it is asked something, there is no process and no file. */
export class Library extends EventEmitter<Events> {
  /** `null` until it has been opened. */
  state: LibraryState | null = null;
  private readonly helper: Helper<LibraryJobs, News>;
  private readonly asked = new Map<Promise<unknown>, keyof LibraryJobs>();
  private crashes = 0;
  private isClosed = false;

  constructor(
    private readonly home: string,
    openLine: OpenLine,
  ) {
    super();
    this.helper = new Helper(openLine, {
      told: (news) => this.hear(news),
      isOccupied: () => this.hasFolders,
      lost: (why) => {
        this.emit('warning', `The library stopped, and is started again. ${why}`);
        setTimeout(() => this.wake(), FIRST_RESTART_MS * 2 ** Math.min(10, this.crashes++)).unref();
      },
    });
  }

  get exists(): boolean {
    return this.isRunning || hasLibrary(this.home);
  }

  get isRunning(): boolean {
    return this.helper.isRunning;
  }

  get hasFolders(): boolean {
    return Boolean(this.state?.folders.length);
  }

  ask<Name extends keyof LibraryJobs>(
    name: Name,
    argument: ArgumentOf<LibraryJobs[Name]>,
  ): Promise<ResultOf<LibraryJobs[Name]>> {
    if (this.isClosed) return Promise.reject(new Error('Skywave is closing.'));
    const answer = this.helper.ask(name, argument);
    const settled = answer.catch(() => {}).finally(() => this.asked.delete(settled));
    if (name !== 'rescan') this.asked.set(settled, name);
    return answer;
  }

  /** Lets what has been asked finish. A scan is cut short, and goes on at the next start. */
  async close(): Promise<void> {
    this.isClosed = true;
    const hasEdits = [...this.asked.values()].some((name) => EDITS.includes(name));
    await within(systemTime, hasEdits ? LAST_EDITS_MS : LAST_WORDS_MS, Promise.all(this.asked.keys()));
    this.helper.end();
  }

  private wake(): void {
    this.ask('hasCarriedOver', undefined).catch(() => {});
  }

  private hear(news: News): void {
    if ('warning' in news) {
      this.emit('warning', news.warning);
    } else if ('isReplaced' in news) {
      this.helper.end('The library was damaged. Try again.');
      this.wake();
    } else {
      this.state = news.state;
      this.emit('change');
      if (news.hasMoves) this.emit('moves');
    }
  }
}
