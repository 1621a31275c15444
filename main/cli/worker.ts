import path from 'node:path';
import { doChoresInWorker } from '../library/chores';
import type { OpenLine } from '../runtime/helper';
import { processLine } from '../runtime/process-line';

export const HELPERS = path.join(__dirname, SKYWAVE_CHORES);

/** Analysis would hold up the clock, or the mixing. */
export const useWorker = (): void => doChoresInWorker(HELPERS);

export const helperProcess = (args: string[]): OpenLine => processLine(HELPERS, args);
