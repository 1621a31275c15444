import fs from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, messageOf, UserError } from '../../../shared/errors';
import type { Credit } from '../../../shared/live';
import { fileName, readable } from '../../../shared/location';
import { filesLike } from '../../library/importers/usual-places';
import { bytesOf } from '../../storage/on-disk';
import type { TitleClient } from './source';

const LOOK_MS = 250;
/** A program's history that has been still for this long is that of an earlier set. */
const STALE_MS = 20 * 60_000;
/** The program that writes it needs the disk more. */
const REST_PER_READ = 4;

/** One kind of file that says what is playing. */
export interface TitleFile {
  takes(file: string): boolean;
  /** Makes a reader, which may remember what it read last. */
  reader(): (file: string, signal: AbortSignal) => Promise<Credit | null>;
  /** Its last entry stays when the program has gone. */
  isHistory: boolean;
}

export interface Search {
  /** A star in a name stands for anything. */
  patterns(): Promise<string[]>;
  kinds: TitleFile[];
  whenNone: string;
}

/** A database's latest rows may be in its log alone. */
async function versionOf(file: string): Promise<{ file: string; changedAt: number; stamp: string } | null> {
  const [own, log] = await Promise.all(['', '-wal'].map((part) => fs.stat(bytesOf(file + part)).catch(() => null)));
  if (!own?.isFile()) return null;
  const changedAt = Math.max(own.mtimeMs, log?.mtimeMs ?? 0);
  return { file, changedAt, stamp: [file, changedAt, own.size, log?.size].join() };
}

async function newestOf(patterns: string[]): ReturnType<typeof versionOf> {
  const files = await Promise.all(patterns.map((each) => (each.includes('*') ? filesLike(each) : [each])));
  const versions = await Promise.all(files.flat().map(versionOf));
  return versions.reduce((best, each) => (each && each.changedAt >= (best?.changedAt ?? 0) ? each : best), null);
}

/** It looks again and again, since a watch would miss a file that is replaced, or one on a network share. */
export async function watchFiles(search: Search, client: TitleClient, signal: AbortSignal): Promise<void> {
  const readers = search.kinds.map((kind) => ({ ...kind, read: kind.reader() }));
  let [newest, seen, wasEmpty] = [null as Awaited<ReturnType<typeof versionOf>>, '', false];
  for (let looks = 0; !signal.aborted; looks++) {
    const startedAt = performance.now();
    // A folder of histories may be long, so it is listed more rarely than its newest file is looked at.
    newest = (looks % 8 > 0 && newest && (await versionOf(newest.file))) || (await newestOf(await search.patterns()));
    const { file = '', changedAt = 0, stamp = '' } = newest ?? {};
    const reader = readers.find(({ takes }) => takes(file));
    try {
      if (!newest || !reader) throw new UserError(search.whenNone);
      if (stamp !== seen) {
        const isStale = reader.isHistory && Date.now() - changedAt > STALE_MS;
        const credit = isStale ? null : await reader.read(file, signal);
        // A file that is being written is empty for a moment, or has half of its text.
        const isSettled = (credit !== null || wasEmpty) && stamp === (await versionOf(file))?.stamp;
        wasEmpty = credit === null;
        if (isSettled || (credit && reader.isHistory)) client.heard(credit);
        if (isSettled) seen = stamp;
      }
    } catch (error) {
      const why =
        error instanceof UserError ? error.message : `It cannot be read (${codeOf(error) ?? messageOf(error)}).`;
      client.failed(newest ? `${readable(fileName(file))}: ${why}` : why);
      seen = '';
    }
    await sleep(LOOK_MS + REST_PER_READ * (performance.now() - startedAt), null, { signal }).catch(() => {});
  }
}
