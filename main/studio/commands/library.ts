import * as z from 'zod';
import { type Entry, type Points, pointsOf } from '../../../shared/entry';
import { UserError } from '../../../shared/errors';
import { filterSchema, searchSchema } from '../../../shared/library-schema';
import { count } from '../../../shared/wording';
import { cleanText } from '../../codecs/text/tag-text';
import { chore } from '../../library/chores';
import { MAX_ENTRIES } from '../../playlist/limits';
import { cuePoints } from '../../playlist/marking';
import { entriesOf } from '../library/entries-of';
import type { Parts } from '../parts';
import { Bounds } from '../remote/bounds';
import { aPlaylist, beforeId, command, desktopOf, nothing, title } from './command';

const MAX_PAGE = 500;

const aTrack = z.object({ trackId: z.int() });
const someTracks = z.object({
  trackIds: z.array(z.int()).max(MAX_ENTRIES, `At most ${count(MAX_ENTRIES, 'track')} can be added at once.`),
});
/** An answer repeats its question's. */
const ticket = z.int().default(0);
const question = (most: number) =>
  z.object({
    search: searchSchema,
    offset: z.int().min(0),
    limit: z.int().min(0).max(most),
    ticket,
  });
const seconds = z.number().min(0);

async function mark(
  { library, editing }: Parts,
  trackId: number,
  label: string,
  change: (track: Entry) => Partial<Points>,
): Promise<void> {
  const [track] = await entriesOf(library, [trackId]);
  if (!track) throw new UserError('That track is no longer in the library.');
  const changed = change(track);
  editing.editor.markTrack(label, track, changed);
  await library.ask('keepPoints', [{ ...pointsOf(track), ...changed, location: track.location }]);
}

export const LIBRARY_COMMANDS = {
  findTracks: command(
    'view',
    'Get one page of a search of the library.',
    question(MAX_PAGE),
    async ({ library }, { search, ticket, ...page }, caller) => {
      const found = library.exists ? await library.ask('find', { search, page }) : { total: 0, tracks: [] };
      caller.answer('tracks', { ticket, ...found });
    },
  ),
  findTrackIds: command(
    'view',
    'Get the ids of a stretch of a search.',
    question(MAX_ENTRIES),
    async ({ library }, { search, ticket, ...page }, caller) =>
      caller.answer('trackIds', { ticket, ids: library.exists ? await library.ask('findIds', { search, page }) : [] }),
  ),
  readTracks: command(
    'view',
    'Get tracks of the library by their ids.',
    z.object({ trackIds: z.array(z.int()).max(MAX_PAGE), ticket }),
    async ({ library }, { trackIds, ticket }, caller) => {
      const tracks = library.exists ? await library.ask('tracks', trackIds) : [];
      caller.answer('tracks', { ticket, total: tracks.length, tracks });
    },
  ),
  addTracks: command(
    'control',
    'Add tracks of the library before an entry, or with null at the end.',
    someTracks.extend({ ...aPlaylist.shape, beforeId }),
    async ({ library, editing }, { trackIds, playlistId, beforeId }) =>
      editing.editor.add(playlistId, await entriesOf(library, trackIds), beforeId),
  ),
  playTracksNext: command(
    'control',
    'Put tracks of the library right after the playing one.',
    someTracks,
    async ({ library, editing }, { trackIds }) => editing.editor.addNext(await entriesOf(library, trackIds)),
  ),
  setTrackCuePoints: command(
    'control',
    'Set where a track of the library starts and ends, in seconds.',
    aTrack.extend({ cueIn: seconds, cueOut: seconds.nullable() }),
    (parts, { trackId, cueIn, cueOut }) =>
      mark(parts, trackId, 'cue points', (track) => cuePoints(track, cueIn, cueOut)),
  ),
  setTrackIntroEnd: command(
    'control',
    'Mark where the intro of a track of the library ends.',
    aTrack.extend({ seconds: seconds.nullable() }),
    (parts, { trackId, seconds }) => mark(parts, trackId, 'intro marker', () => ({ introEnd: seconds })),
  ),
  setTrackTitle: command(
    'control',
    'Set the on-air title of a track of the library.',
    aTrack.extend({ title }),
    (parts, { trackId, title }) => mark(parts, trackId, 'on-air title', () => ({ customTitle: cleanText(title) })),
  ),
  addMusicFolders: command(
    'owner',
    'Add folders to the library.',
    z.object({ folders: z.array(z.string().min(1)).max(100) }),
    async (parts, { folders }, { role }) =>
      parts.library.ask('addFolders', role ? await (await Bounds.of(parts)).inputsOf(folders, 'folders') : folders),
  ),
  pickMusicFolders: command(
    'local',
    'Ask for folders to add to the library.',
    nothing,
    async ({ library }, _, caller) => {
      const folders = await desktopOf(caller).open('music', {
        title: 'Add music folders',
        properties: ['openDirectory', 'multiSelections'],
      });
      if (folders.length > 0) await library.ask('addFolders', folders);
    },
  ),
  removeMusicFolder: command(
    'owner',
    'Take a folder out of the library. Its files stay as they are.',
    z.object({ folder: z.string() }),
    ({ library }, { folder }) => library.ask('removeFolder', folder),
  ),
  rescanLibrary: command('control', 'Look through the music folders again now.', nothing, ({ library }) =>
    library.ask('rescan', undefined),
  ),
  saveSmartList: command(
    'control',
    'Keep a filter under a name, in place of any that has it.',
    z.object({
      name: z
        .string()
        .trim()
        .min(1, 'Give the smart playlist a name.')
        .max(100, 'A name can have at most 100 characters.'),
      filter: filterSchema,
    }),
    ({ library }, list) => library.ask('saveSmartList', list),
  ),
  deleteSmartList: command('control', 'Delete a smart playlist.', z.object({ id: z.int() }), ({ library }, { id }) =>
    library.ask('deleteSmartList', id),
  ),
  findOtherLibraries: command(
    'local',
    'Look for other programs’ libraries in their usual places.',
    nothing,
    async ({ host }, _, caller) =>
      caller.answer('otherLibraries', await chore('librariesOnThisComputer', host.musicFolder)),
  ),
};
