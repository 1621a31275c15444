import path from 'node:path';
import * as z from 'zod';
import { fileName, isUrl } from '../../../shared/location';
import { count } from '../../../shared/wording';
import { writeDemoTracks } from '../../ffmpeg/demo-tracks';
import { LIBRARY_ENDINGS } from '../../library/importers/programs/registry';
import { AUDIO_ENDINGS } from '../../playlist/file-kinds';
import { FORMATS, formatByEnding } from '../../playlist/formats/registry';
import { WRITABLE_FORMATS, writePlaylist } from '../../playlist/write-playlist';
import { parseUrl } from '../../sources/http/target';
import { Bounds } from '../remote/bounds';
import { anEntry, aPlaylist, beforeId, command, desktopOf, filters, nothing, type Picker } from './command';

const PLAYLIST_ENDINGS = [...FORMATS.flatMap(({ endings }) => endings), ...LIBRARY_ENDINGS];

export const PICKERS: Record<'files' | 'folders' | 'playlist', Picker> = {
  files: {
    title: 'Add files',
    properties: ['openFile', 'multiSelections'],
    filters: filters('Music and playlists', [...AUDIO_ENDINGS, ...PLAYLIST_ENDINGS]),
  },
  folders: { title: 'Add folders', properties: ['openDirectory', 'multiSelections'] },
  playlist: { title: 'Open playlist', properties: ['openFile'], filters: filters('Playlists', PLAYLIST_ENDINGS) },
};

const inputs = z.array(z.string().min(1));

/** What brings files in and out. A file to write is always named in a dialog, never by the caller. */
export const FILE_COMMANDS = {
  addInputs: command(
    'control',
    'Add files, folders, playlists and URLs before an entry, or with null at the end.',
    aPlaylist.extend({ inputs, beforeId }),
    async (parts, { playlistId, inputs, beforeId }, { role }) => {
      if (!role) return parts.editing.add(playlistId, inputs, beforeId);
      const bounds = await Bounds.of(parts);
      const vetted = await bounds.inputsOf(inputs, 'inputs');
      return parts.editing.add(playlistId, vetted, beforeId, (found) => bounds.refuseStrays(found, 'inputs'));
    },
  ),
  addUrl: command(
    'control',
    'Add an address as it was typed.',
    aPlaylist.extend({ url: z.string().trim().max(8000, 'An address can have at most 8000 characters.') }),
    ({ editing }, { playlistId, url }) => editing.add(playlistId, [parseUrl(isUrl(url) ? url : `http://${url}`).href]),
  ),
  addDemoTracks: command(
    'local',
    'Add a few tracks to try things with.',
    aPlaylist,
    async ({ editing, host }, { playlistId }) =>
      editing.add(playlistId, await writeDemoTracks(path.join(host.home.folder, 'demo'))),
  ),
  openInputs: command(
    'local',
    'Open playlist files as playlists of their own, and add anything else to the one in use.',
    z.object({ inputs }),
    async ({ editing }, { inputs }, caller) => caller.answer('reveal', { playlistId: await editing.open(inputs) }),
  ),
  chooseLists: command(
    'local',
    'Import some playlists of the file that is waiting for a choice, by their places in it, or none.',
    z.object({ chosen: z.array(z.int().min(0)).max(100, 'At most 100 playlists can be imported at once.') }),
    async ({ editing }, { chosen }, caller) => {
      const playlistId = await editing.answerChoice(chosen);
      if (playlistId !== undefined) caller.answer('reveal', { playlistId });
    },
  ),
  cancelImport: command('control', 'Stop importing and reading tags.', nothing, ({ editing }) => editing.cancel()),
  pickInputs: command(
    'local',
    'Ask for files or folders to add.',
    aPlaylist.extend({ kind: z.enum(['files', 'folders']) }),
    async ({ editing }, { playlistId, kind }, caller) =>
      editing.add(playlistId, await desktopOf(caller).open('music', PICKERS[kind])),
  ),
  openPlaylist: command('local', 'Ask for a playlist file to open.', nothing, async ({ editing }, _, caller) => {
    const files = await desktopOf(caller).open('playlists', PICKERS.playlist);
    if (files.length > 0) caller.answer('reveal', { playlistId: await editing.open(files) });
  }),
  locate: command(
    'local',
    'Ask where a missing file is now.',
    anEntry,
    async ({ station, editing }, { entryId }, caller) => {
      const lost = station.playlists.find(entryId)?.entry;
      if (!lost) return;
      const [file] = await desktopOf(caller).open('music', {
        title: `Locate ${fileName(lost.location)}`,
        properties: ['openFile'],
        filters: filters('Music', AUDIO_ENDINGS),
      });
      if (file) station.notify('info', `Located ${count(await editing.locate(lost, file), 'track')}.`);
    },
  ),
  exportPlaylist: command(
    'local',
    'Ask for a file to save a playlist to.',
    aPlaylist,
    async ({ station }, { playlistId }, caller) => {
      const name = station.playlists.all.find(({ id }) => id === playlistId)?.name ?? '';
      const kinds = WRITABLE_FORMATS.map((format) => ({ name: format.name, extensions: format.endings }));
      const chosen = await desktopOf(caller).save('playlists', `${name}.m3u8`, kinds);
      if (!chosen) return;
      const file = formatByEnding(chosen) ? chosen : `${chosen}.m3u8`;
      await writePlaylist(file, { name, entries: station.playlists.entriesOf(playlistId) });
      station.notify('info', `Exported ${fileName(file)}.`);
    },
  ),
};
