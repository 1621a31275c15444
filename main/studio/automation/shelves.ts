import type { Playlist } from '../../../shared/edits';
import type { Entry } from '../../../shared/entry';
import { UserError } from '../../../shared/errors';
import { type Filter, NO_FILTER } from '../../../shared/library';
import type { Library } from '../../library/collection/library';
import { entriesOf } from '../library/entries-of';

/** Of a larger collection, rotation works with those that have rested longest. */
const MAX_DRAWN = 5000;

/** The music that a schedule names, and that is not a path. Each throws a UserError if there is none of that name. */
export interface Shelves {
  playlist(name: string): Promise<readonly Entry[]>;
  smart(name: string): Promise<readonly Entry[]>;
}

export async function drawFrom(library: Library, filter: Filter = NO_FILTER): Promise<Entry[]> {
  return library.exists ? entriesOf(library, await library.ask('findRested', { filter, limit: MAX_DRAWN })) : [];
}

export const shelvesOf = (playlists: () => Promise<readonly Playlist[]>, library: Library): Shelves => ({
  async playlist(name) {
    const found = (await playlists()).find((playlist) => playlist.name === name);
    if (!found) throw new UserError('There is no playlist of that name.');
    return found.entries;
  },
  async smart(name) {
    const found = library.exists && (await library.ask('findSmartLists', undefined)).find((list) => list.name === name);
    if (!found) throw new UserError('There is no smart playlist of that name.');
    return drawFrom(library, found.filter);
  },
});
