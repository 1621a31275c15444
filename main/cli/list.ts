import pLimit from 'p-limit';
import { airTitle, ENTRY_DEFAULTS, type Entry } from '../../shared/entry';
import { isUrl, withoutCredentials } from '../../shared/location';
import { count, formatDuration } from '../../shared/wording';
import { expandInputs } from '../library/importers/expand';
import { inspect } from '../library/tags/tags';
import { printable, printLine } from './terminal';

const READERS = 4;

type Line = Pick<Entry, 'location' | 'title' | 'artist' | 'customTitle' | 'durationSeconds' | 'problem'>;

function asJson(entry: Line): object {
  const { location, title, artist, durationSeconds, problem } = entry;
  return { location, title, artist, durationSeconds, ...(problem && { problem }) };
}

function asRow(entry: Line, index: number): string {
  const length = entry.durationSeconds === null ? '–' : formatDuration(entry.durationSeconds);
  const problem = entry.problem ? `  [${entry.problem} ${withoutCredentials(entry.location)}]` : '';
  return printable(`${String(index + 1).padStart(4)}  ${length.padStart(7)}  ${airTitle(entry)}${problem}`);
}

/** The inputs' entries, with the tags of their files. No URL is opened. */
export async function readEntries(inputs: string[], playlist?: string): Promise<Entry[]> {
  return pLimit(READERS).map(await expandInputs(inputs, undefined, playlist), async (found, id): Promise<Entry> => {
    const entry = { ...ENTRY_DEFAULTS, ...found, id };
    return entry.inspected || isUrl(entry.location) ? entry : { ...entry, ...(await inspect(entry)) };
  });
}

export async function list(inputs: string[], flags: { json?: boolean; playlist?: string }): Promise<void> {
  printEntries(await readEntries(inputs, flags.playlist), flags);
}

export function printEntries(entries: readonly Line[], flags: { json?: boolean }): void {
  if (flags.json) return printLine(JSON.stringify(entries.map(asJson), null, 2));
  const playable = entries.filter((entry) => !entry.problem);
  const seconds = playable.reduce((sum, entry) => sum + (entry.durationSeconds ?? 0), 0);
  const broken = entries.length - playable.length;
  const total = `${count(playable.length, 'track')}, ${formatDuration(seconds)}`;
  printLine([...entries.map(asRow), broken > 0 ? `${total}; ${broken} cannot be played` : total].join('\n'));
}
