import { DAYS, type Day } from '../../shared/schedule';

export const nameOfDay = (day: Day): string => day.charAt(0).toUpperCase() + day.slice(1);

export function wordsForDays(days: readonly Day[] = DAYS): string {
  const joined = DAYS.filter((day) => days.includes(day))
    .map(nameOfDay)
    .join(', ');
  if (new Set(days).size === DAYS.length) return 'Every day';
  return joined === 'Mon, Tue, Wed, Thu, Fri' ? 'Weekdays' : joined;
}
