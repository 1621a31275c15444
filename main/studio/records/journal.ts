import { EventEmitter } from 'node:events';
import path from 'node:path';
import log from 'electron-log/node';
import { type LoggedNotice, MAX_NOTICES, type Notice } from '../../../shared/state';

const MAX_LOG_BYTES = 2 ** 20;
const LOG_LEVELS = { info: 'info', warning: 'warn', error: 'error' } as const;

/** What has happened: the latest for the window, which may open late or reload, and all of it in a rotating log. */
export class Journal extends EventEmitter<{ notice: [LoggedNotice] }> {
  readonly notices: LoggedNotice[] = [];
  readonly file: string;
  private readonly log = log.create({ logId: 'journal' });

  constructor(folder: string) {
    super();
    this.file = path.join(folder, 'logs', 'skywave.log');
    this.log.transports.console.level = false;
    // Not synchronously: a slow disk must not hold up the clock.
    Object.assign(this.log.transports.file, { resolvePathFn: () => this.file, maxSize: MAX_LOG_BYTES, sync: false });
  }

  add(level: Notice['level'], text: string): void {
    const notice = { id: (this.notices.at(-1)?.id ?? 0) + 1, at: Date.now(), level, text };
    if (this.notices.push(notice) > MAX_NOTICES) this.notices.shift();
    this.log[LOG_LEVELS[level]](text.replace(/\p{Cc}/gu, ' '));
    this.emit('notice', notice);
  }
}
