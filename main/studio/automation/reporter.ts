import { nameOfMusic } from '../../../shared/schedule';
import type { Notice } from '../../../shared/state';
import { MINUTE_MS } from '../../../shared/time-units';
import type { EventTime } from '../../../shared/week';
import { type Rule, wordsForRelaxed } from '../../schedule/rotation';

const QUIET_MS = 60 * MINUTE_MS;

/** Says where rotation and the schedule fall short, without saying the same thing at every track. */
export class Reporter {
  private readonly saidAt = new Map<string, number>();
  private problems: string[] = [];

  constructor(private readonly notify: (level: Notice['level'], text: string) => void) {}

  relaxed(category: string, rules: readonly Rule[], now: number): void {
    const text = wordsForRelaxed(category, rules);
    if (rules.length === 0 || now - (this.saidAt.get(text) ?? 0) < QUIET_MS) return;
    this.saidAt.set(text, now);
    this.notify('warning', text);
  }

  missed({ event }: EventTime, why: string): void {
    this.notify('warning', `${nameOfMusic(event.play)}, set for ${event.at}, was left out: ${why}.`);
  }

  /** Returns whether they have changed. */
  lacking(problems: string[]): boolean {
    const fresh = problems.filter((problem) => !this.problems.includes(problem));
    const hasChanged = fresh.length > 0 || problems.length !== this.problems.length;
    for (const problem of fresh) this.notify('warning', `The schedule cannot play ${problem}`);
    this.problems = problems;
    return hasChanged;
  }
}
