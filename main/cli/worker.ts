import path from 'node:path';
import { doChoresInWorker } from '../library/chores';

/** Analysis would hold up the clock, or the mixing. */
export const useWorker = (): void => doChoresInWorker(path.join(__dirname, SKYWAVE_CHORES));
