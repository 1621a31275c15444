import fs from 'node:fs/promises';
import path from 'node:path';
import * as z from 'zod';
import type { ShowLog } from '../../shared/report';
import { DAY_MS } from '../../shared/time-units';
import { type StoredFormat, VersionedFile } from './versioned-file';

/** A station that never stops gets a report for each day. */
export const MAX_SHOW_MS = DAY_MS;

const FORMAT: StoredFormat<ShowLog> = {
  label: 'show report',
  version: 1,
  schema: z.object({
    startedAt: z.number(),
    endedAt: z.number(),
    listeners: z.array(z.tuple([z.number(), z.number().nullable()])),
    incidents: z.array(
      z.object({
        at: z.number(),
        kind: z.enum(['gap', 'reconnection', 'alarm']),
        seconds: z.number().nullable(),
        text: z.string(),
      }),
    ),
    recordings: z.array(z.object({ at: z.number(), file: z.string().nullable(), seconds: z.number() })),
  }),
};

/** A file for each show, named by its start. */
export class ShowLogs {
  private latest: { log: ShowLog; file: VersionedFile<ShowLog> } | null = null;
  private closing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly folder: string,
    private readonly warn: (text: string) => void,
  ) {}

  /** Saves a new one, or the changes to the latest. */
  keep(log: ShowLog): void {
    if (log !== this.latest?.log) {
      this.closing = this.flush();
      this.latest = { log, file: this.fileOf(log.startedAt) };
    }
    this.latest.file.save(() => log);
  }

  /** Those that reach into a period, oldest first. */
  async between(from: number, to: number): Promise<ShowLog[]> {
    await this.closing;
    const latest = this.latest?.log;
    const stored = (await fs.readdir(this.folder).catch(() => [])).flatMap(
      (name) => /^\d+(?=\.json(\.bak)?$)/.exec(name)?.[0] ?? [],
    );
    const starts = [...new Set([...stored.map(Number), ...(latest ? [latest.startedAt] : [])])].sort((a, b) => a - b);
    const logs: ShowLog[] = [];
    for (const start of starts.filter((each) => each < to && each > from - 2 * MAX_SHOW_MS)) {
      const log = start === latest?.startedAt ? latest : await this.fileOf(start).load();
      if (log && log.endedAt >= from) logs.push(log);
    }
    return logs;
  }

  async flush(): Promise<void> {
    await Promise.all([this.closing, this.latest?.file.flush()]);
  }

  private fileOf(startedAt: number): VersionedFile<ShowLog> {
    return new VersionedFile(path.join(this.folder, `${startedAt}.json`), FORMAT, this.warn);
  }
}
