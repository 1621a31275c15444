import pLimit from 'p-limit';
import { airTitle, type Entry } from '../../shared/entry';
import { messageOf, UserError } from '../../shared/errors';
import { endingKindOf } from '../../shared/join';
import { isUrl, withoutCredentials } from '../../shared/location';
import type { Analysis } from '../library/analysis/analyse';
import { Analyses } from '../library/analysis/analyses';
import { readEntries } from './list';
import { progressBar } from './progress';
import { printable, printLine } from './terminal';

/** One is decoded while the other's sums are done. */
const AT_ONCE = 2;

interface Result {
  entry: Entry;
  found?: Analysis;
  problem?: string;
}

function asJson({ entry, found, problem }: Result): object {
  const { cueIn = null, segue = null, cueOut = null, introEnd = null, grid = null } = found?.shape ?? {};
  return {
    location: withoutCredentials(entry.location),
    loudness: found?.loudness ?? null,
    cueIn,
    segue,
    cueOut,
    bpm: found?.bpm ?? null,
    firstBeat: grid && Number(grid.firstBeat.toFixed(3)),
    confidence: grid && Number(grid.confidence.toFixed(2)),
    introEnd,
    ending: found ? endingKindOf({ kind: 'segue', ...found.shape }) : null,
    ...(problem && { problem }),
  };
}

const row = (cells: (string | undefined)[], title: string): string =>
  printable(`${cells.map((cell) => (cell ?? '–').padStart(7)).join(' ')}  ${title}`);

function asRow({ entry, found, problem }: Result): string {
  const { cueIn, segue, cueOut, grid } = found?.shape ?? {};
  const numbers = [found?.loudness, cueIn, segue, cueOut, found?.bpm].map((each) => each?.toFixed(1));
  const ending = found && endingKindOf({ kind: 'segue', ...found.shape });
  const cells = [...numbers, grid ? `${Math.round(grid.confidence * 100)}%` : undefined, ending ?? undefined];
  return row(cells, airTitle(entry) + (problem ? `  [${problem}]` : ''));
}

export async function analyse(inputs: string[], flags: { json?: boolean; playlist?: string }): Promise<void> {
  const [entries, analyses, bar] = [
    await readEntries(inputs, flags.playlist),
    Analyses.shared(),
    progressBar('Analysing'),
  ];
  if (entries.length === 0) throw new UserError('There is no audio in the inputs.');
  let done = 0;
  const results = await pLimit(AT_ONCE).map(entries, async (entry): Promise<Result> => {
    try {
      const problem = entry.problem ?? (isUrl(entry.location) ? 'A URL is not analysed.' : null);
      return problem ? { entry, problem } : { entry, found: await analyses.of(entry) };
    } catch (error) {
      return { entry, problem: messageOf(error) };
    } finally {
      bar.show(++done / entries.length);
    }
  });
  bar.clear();
  if (flags.json) return printLine(JSON.stringify(results.map(asJson), null, 2));
  printLine(
    [row(['LUFS', 'In', 'Segue', 'Out', 'BPM', 'Steady', 'Ending'], 'Track'), ...results.map(asRow)].join('\n'),
  );
}
