import * as z from 'zod';
import { SORT_COLUMNS } from '../../../shared/entry';
import { anEntry, aPlaylist, beforeId, command, nothing, title } from './command';

const someEntries = aPlaylist.extend({ ids: z.array(z.int()) });
const name = z.string().trim().min(1, 'Give the playlist a name.').max(100, 'A name can have at most 100 characters.');

export const PLAYLIST_COMMANDS = {
  removeEntries: command('control', 'Remove entries.', someEntries, ({ editing }, { playlistId, ids }) =>
    editing.editor.remove(playlistId, ids),
  ),
  moveEntries: command(
    'control',
    'Move entries to before another, or with null to the end.',
    someEntries.extend({ beforeId }),
    ({ editing }, { playlistId, ids, beforeId }) => editing.editor.move(playlistId, ids, beforeId),
  ),
  copyEntries: command(
    'control',
    'Copy entries to the end of a playlist.',
    someEntries.extend({ toPlaylistId: z.int() }),
    ({ editing }, { playlistId, ids, toPlaylistId }) => editing.editor.copy(playlistId, ids, toPlaylistId),
  ),
  sortEntries: command(
    'control',
    'Sort a playlist by a column.',
    aPlaylist.extend({ column: z.enum(SORT_COLUMNS), descending: z.boolean() }),
    ({ editing }, { playlistId, column, descending }) => editing.editor.sort(playlistId, column, descending),
  ),
  playNext: command(
    'control',
    'Put entries right after the playing one.',
    someEntries,
    ({ editing, station }, { playlistId, ids }) =>
      editing.editor.playNext(playlistId, ids, station.state.nowPlaying?.entryId ?? null),
  ),
  setStopAfter: command(
    'control',
    'Mark an entry to end the show.',
    anEntry.extend({ stopAfter: z.boolean() }),
    ({ editing }, { entryId, stopAfter }) => editing.editor.setStopAfter(entryId, stopAfter),
  ),
  setPauseAfter: command(
    'control',
    'Mark an entry to pause the show.',
    anEntry.extend({ pauseAfter: z.boolean() }),
    ({ editing }, { entryId, pauseAfter }) => editing.editor.setPauseAfter(entryId, pauseAfter),
  ),
  setCustomTitle: command(
    'control',
    'Set an entry’s on-air title.',
    anEntry.extend({ title }),
    ({ editing }, { entryId, title }) => editing.editor.setCustomTitle(entryId, title),
  ),
  setCuePoints: command(
    'control',
    'Set where an entry starts and ends, in seconds.',
    anEntry.extend({ cueIn: z.number().min(0), cueOut: z.number().min(0).nullable() }),
    ({ editing }, { entryId, cueIn, cueOut }) => editing.editor.setCuePoints(entryId, cueIn, cueOut),
  ),
  setSegue: command(
    'control',
    'Set where in an entry the next one starts; null leaves it to Skywave.',
    anEntry.extend({ seconds: z.number().min(0).nullable() }),
    ({ editing }, { entryId, seconds }) => editing.editor.setSegue(entryId, seconds),
  ),
  setIntroEnd: command(
    'control',
    'Mark where an entry’s intro ends, for the countdown.',
    anEntry.extend({ seconds: z.number().min(0).nullable() }),
    ({ editing }, { entryId, seconds }) => editing.editor.setIntroEnd(entryId, seconds),
  ),
  resetJoin: command(
    'control',
    'Forget the DJ’s own points at the end of one entry and the start of another.',
    z.object({ fromId: z.int(), toId: z.int() }),
    ({ editing }, { fromId, toId }) => editing.editor.resetJoin(fromId, toId),
  ),
  analyseEntries: command(
    'control',
    'Analyse entries now, ahead of their turn.',
    z.object({ ids: z.array(z.int()).max(100) }),
    ({ station }, { ids }) => station.shapes.findNow(ids),
  ),
  createPlaylist: command('control', 'Make an empty playlist.', z.object({ name }), ({ editing }, { name }, caller) =>
    caller.answer('reveal', { playlistId: editing.editor.create(name) }),
  ),
  renamePlaylist: command(
    'control',
    'Rename a playlist.',
    aPlaylist.extend({ name }),
    ({ editing }, { playlistId, name }) => editing.editor.rename(playlistId, name),
  ),
  deletePlaylist: command('control', 'Delete a playlist.', aPlaylist, ({ editing }, { playlistId }) =>
    editing.editor.delete(playlistId),
  ),
  usePlaylist: command('control', 'Carry on in another playlist.', aPlaylist, ({ station }, { playlistId }) =>
    station.order.use(playlistId),
  ),
  undo: command('control', 'Take the last edit back.', nothing, ({ editing }) => editing.editor.history.undo()),
  redo: command('control', 'Make an undone edit again.', nothing, ({ editing }) => editing.editor.history.redo()),
};
