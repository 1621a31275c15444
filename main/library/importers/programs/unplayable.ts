import { UserError } from '../../../../shared/errors';
import type { Export, Program } from './collection';

const named = (endings: string[], recognises: (file: Export) => boolean, advice: string): Program => ({
  endings,
  recognises,
  read: () => Promise.reject(new UserError(advice)),
});

/** Files that DJs will try, and that cannot be played from. */
export const UNPLAYABLE: Program[] = [
  named(
    ['csv', 'txt', 'session'],
    ({ opening, ending }) => ending === 'session' || /^"?name\b.*\bstart time\b.*\b(playtime|deck)\b/i.test(opening),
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
