import { UserError } from '../../../../shared/errors';
import type { Export, Program } from './collection';

const named = (endings: string[], recognises: (file: Export) => boolean, advice: string): Program => ({
  endings,
  recognises,
  read: () => Promise.reject(new UserError(advice)),
});

/** Its columns are those that were on show: quoted in a CSV, padded with spaces in a text file. */
export function isSeratoHistory(opening: string): boolean {
  const headings = (/^.*/.exec(opening)?.[0] ?? '').toLowerCase().split(/["\t,;]| {2,}/);
  return headings.includes('name') && headings.some((heading) => /^(start time|end time|playtime|deck)$/.test(heading));
}

/** Files that DJs will try, and that cannot be played from. */
export const UNPLAYABLE: Program[] = [
  named(
    ['csv', 'txt', 'session'],
    ({ opening, ending }) => ending === 'session' || isSeratoHistory(opening),
    'It is a history from Serato. Drag that session to a crate in Serato, and open the crate, which is in _Serato_/Subcrates.',
  ),
  named(
    ['db', 'pdb'],
    ({ name }) => /^(master\.db|export\.pdb)$/i.test(name),
    'It is rekordbox’s own database. In rekordbox, choose File, Export Collection in xml format.',
  ),
  named(
    ['itl', 'musicdb'],
    () => true,
    'It is the database of iTunes or Music. There, choose File, Library, Export Library.',
  ),
];
