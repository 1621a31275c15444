import { sortedRows } from '../playlist/sort';
import { type ArgumentOf, Helper, type ResultOf, threadLine } from '../runtime/helper';
import { rowOfCopy } from '../storage/sqlite-copy';
import { cachedAnalysis } from './analysis/analysis-cache';
import { readTracks } from './collection/scanning/read-track';
import { expandInputs, expandLists, listsIn } from './importers/expand';
import { librariesOnThisComputer } from './importers/usual-places';
import { coverOf } from './tags/cover-art';
import { ownTags } from './tags/file-tags';
import { taggedLoudness } from './tags/gain-tags';
import { rightsOf } from './tags/rights';
import { inspect } from './tags/tags';

/** Work that may take long enough to hold up the clock. */
export const CHORES = {
  expand: (inputs: readonly string[], signal?: AbortSignal) => expandInputs(inputs, signal),
  listsIn,
  expandLists,
  librariesOnThisComputer,
  inspect: (entry: Parameters<typeof inspect>[0]) => inspect(entry),
  inspectNow: (entry: Parameters<typeof inspect>[0]) => inspect(entry, false),
  rowOfCopy,
  ownTags,
  rightsOf,
  readTracks,
  taggedLoudness,
  coverOf,
  sortedRows,
  analysis: cachedAnalysis,
};

export type ChoreName = keyof typeof CHORES;
type Result<Name extends ChoreName> = ResultOf<(typeof CHORES)[Name]>;

export async function carryOut(name: ChoreName, argument: unknown, signal?: AbortSignal): Promise<unknown> {
  return (CHORES[name] as (argument: unknown, signal?: AbortSignal) => unknown)(argument, signal);
}

let helper: Helper<typeof CHORES> | null = null;

/** For a front that has a monitor or analyses. A plain `stream` does without the thread's memory. */
export function doChoresInWorker(file: string): void {
  helper = new Helper(threadLine(file));
}

export function chore<Name extends ChoreName>(
  name: Name,
  argument: ArgumentOf<(typeof CHORES)[Name]>,
  signal?: AbortSignal,
): Promise<Result<Name>> {
  return (helper ? helper.ask(name, argument, signal) : carryOut(name, argument, signal)) as Promise<Result<Name>>;
}
