import { count } from '../../shared/wording';
import type { Timebase } from '../audio/timebase';

const REPORT_EVERY_MS = 30_000;

/** Counts the times that an input has run dry on air, and tells of them now and then. */
export class Dropouts {
  /** In this show. */
  total = 0;
  private reportedAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly warn: (text: string) => void,
    private readonly time: Timebase,
  ) {}

  add(seconds: number, cushionSeconds: number): void {
    this.total++;
    if (this.time.now() - this.reportedAt < REPORT_EVERY_MS) return;
    this.reportedAt = this.time.now();
    const [gap, cushion] = [seconds, cushionSeconds].map((each) => Math.max(1, Math.round(each * 1000)));
    this.warn(
      `The input dropped out for ${gap} ms (${count(this.total, 'dropout')} in this show). Skywave now keeps ${cushion} ms of it in hand. Close other programs if it goes on.`,
    );
  }
}
