import { UserError } from '../../shared/errors';
import { count } from '../../shared/wording';

export const MAX_ENTRIES = 200_000;

/** Past a limit, the whole import is refused; a lesser fault only marks its entry. */
export class LimitError extends UserError {}

export const tooManyEntries = (): LimitError =>
  new LimitError(`At most ${count(MAX_ENTRIES, 'track')} can be added at once.`);

/** Counting marks in the text takes a fraction of the time and memory that parsing it would. */
export function refuseIfTooMany(text: string, marks: RegExp): void {
  let seen = 0;
  for (const _ of text.matchAll(marks)) if (++seen > MAX_ENTRIES) throw tooManyEntries();
}
