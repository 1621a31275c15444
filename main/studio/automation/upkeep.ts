import { MINUTE_MS } from '../../../shared/time-units';
import type { Cancel, Timebase } from '../../audio/timebase';
import type { Repertoire } from './repertoire';

const MIN_REST_MS = 15_000;
const MAX_REST_MS = 10 * MINUTE_MS;
/** Large folders are read less often, so that reading takes at most this share of the time. */
const MAX_READING_SHARE = 0.005;
const SOON_MS = 500;
const FAILED_REST_MS = 10 * MINUTE_MS;

/** Reads a schedule's music again and again, for new files, a drive that is back and a relay that answers. */
export class CatalogueUpkeep {
  isReading = false;
  private cancel: Cancel | undefined;
  private round = 0;
  private isWantedAgain = false;
  private isStopped = false;

  constructor(
    private readonly repertoire: Repertoire,
    private readonly time: Timebase,
    private readonly clock: () => number,
  ) {}

  /** Takes the place of a reading that is under way. */
  async readNow(): Promise<void> {
    const { repertoire, time } = this;
    const [round, startedAt] = [++this.round, time.now()];
    this.cancel?.();
    [this.isReading, this.isWantedAgain] = [true, false];
    await repertoire.read();
    if (round !== this.round) return;
    this.isReading = false;
    const rest = Math.max(MIN_REST_MS, Math.min(MAX_REST_MS, (time.now() - startedAt) / MAX_READING_SHARE));
    const hasTrouble = repertoire.catalogue.hasFailures || repertoire.catalogue.problems.length > 0;
    this.wait(this.isWantedAgain ? SOON_MS : hasTrouble ? MIN_REST_MS : rest);
  }

  readSoon(): void {
    if (!this.isReading && !this.isWantedAgain && !this.isStopped) this.wait(SOON_MS);
    this.isWantedAgain = true;
  }

  stop(): void {
    this.round++;
    [this.isReading, this.isStopped] = [false, true];
    this.cancel?.();
    this.repertoire.catalogue.stop();
  }

  private wait(milliseconds: number): void {
    this.cancel?.();
    this.cancel = this.time.after(milliseconds, async () => {
      const { round } = this;
      // A relay that has only just broken off is left to rest.
      if (!this.isWantedAgain) await this.repertoire.catalogue.forgive(this.clock() - FAILED_REST_MS);
      if (round === this.round) await this.readNow();
    });
  }
}
