import { UserError } from '../../../shared/errors';
import { count } from '../../../shared/wording';
import type { Listed } from '../../playlist/formats/format';
import type { Collection } from './programs/collection';

const NAMES_SHOWN = 40;
const ALL_TRACKS = 'All tracks';

const fold = (name: string): string =>
  name
    .normalize()
    .toLowerCase()
    .replace(/\s*\/\s*/g, '/');

function namesOf(lists: { path: string[] }[]): string {
  const shown = lists.slice(0, NAMES_SHOWN).map(({ path }) => `“${path.join('/')}”`);
  return [...shown, ...(lists.length > NAMES_SHOWN ? [`and ${lists.length - NAMES_SHOWN} more`] : [])].join(', ');
}

/** Its playlists, and last of all its whole collection. */
export const choicesIn = ({ playlists, tracks }: Collection): { path: string[]; items: Listed[] }[] => [
  ...playlists,
  { path: [ALL_TRACKS], items: [...tracks.values()] },
];

/** The only playlist, the collection if there is none, or else the one that is named, with or without its folders. */
export function chooseList(collection: Collection, wanted: string | undefined): Listed[] {
  const choices = choicesIn(collection);
  if (wanted === undefined ? choices.length <= 2 : choices.length === 1) return choices[0]?.items ?? [];
  const whole = choices.filter(({ path }) => wanted !== undefined && fold(path.join('/')) === fold(wanted));
  const named = whole[0]
    ? [whole[0]]
    : choices.filter(({ path }) => wanted !== undefined && fold(`/${path.join('/')}`).endsWith(`/${fold(wanted)}`));
  if (named.length === 1) return named[0]?.items ?? [];
  const lead =
    wanted === undefined
      ? `It holds ${count(choices.length - 1, 'playlist')}.`
      : `It has ${named.length > 1 ? 'more than one' : 'no'} playlist named “${wanted}”.`;
  throw new UserError(`${lead} Choose with --playlist: ${namesOf(named.length > 1 ? named : choices)}.`);
}
