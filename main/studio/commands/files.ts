import type { OpenDialogOptions } from 'electron';
import { fileName } from '../../../shared/location';
import { MAX_PLAYS_SHOWN } from '../../../shared/play';
import { count } from '../../../shared/wording';
import type { Handlers } from '../../desktop/bridge/ipc';
import type { Mirror } from '../../desktop/bridge/mirror';
import { type FileDialogs, filters } from '../../desktop/file-dialogs';
import { AUDIO_ENDINGS } from '../../playlist/file-kinds';
import { FORMATS, formatByEnding } from '../../playlist/formats/registry';
import { saveFile, WRITABLE_FORMATS, writePlaylist } from '../../playlist/write-playlist';
import { historyCsv } from '../../storage/history-csv';
import type { Studio } from '../studio';

const PLAYLIST_ENDINGS = FORMATS.flatMap(({ endings }) => endings);

const PICKERS: Record<'files' | 'folders', OpenDialogOptions> = {
  files: {
    title: 'Add files',
    properties: ['openFile', 'multiSelections'],
    filters: filters('Music and playlists', [...AUDIO_ENDINGS, ...PLAYLIST_ENDINGS]),
  },
  folders: { title: 'Add folders', properties: ['openDirectory', 'multiSelections'] },
};

/** The commands that go through the system's file dialogs. The window never names a file to write. */
export function fileCommands({ station, journal, history }: Studio, dialogs: FileDialogs, mirror: Mirror) {
  const { editor, playlists } = station;

  return {
    pickInputs: async ({ playlistId, kind }) =>
      editor.add(playlistId, await dialogs.open('music', PICKERS[kind]), null),

    async openPlaylist() {
      const files = await dialogs.open('playlists', {
        title: 'Open playlist',
        properties: ['openFile'],
        filters: filters('Playlists', PLAYLIST_ENDINGS),
      });
      if (files.length > 0) mirror.send('reveal', { playlistId: await editor.open(files) });
    },

    async locate({ entryId }) {
      const lost = playlists.find(entryId)?.entry;
      if (!lost) return;
      const [file] = await dialogs.open('music', {
        title: `Locate ${fileName(lost.location)}`,
        properties: ['openFile'],
        filters: filters('Music', AUDIO_ENDINGS),
      });
      if (file) journal.add('info', `Located ${count(await editor.locate(lost, file), 'track')}.`);
    },

    async exportPlaylist({ playlistId }) {
      const name = playlists.all.find(({ id }) => id === playlistId)?.name ?? '';
      const kinds = WRITABLE_FORMATS.map((format) => ({ name: format.name, extensions: format.endings }));
      const chosen = await dialogs.save('playlists', `${name}.m3u8`, kinds);
      if (!chosen) return;
      const file = formatByEnding(chosen) ? chosen : `${chosen}.m3u8`;
      await writePlaylist(file, { name, entries: playlists.entriesOf(playlistId) });
      journal.add('info', `Exported ${fileName(file)}.`);
    },

    async readHistory({ from, to }) {
      const plays = await history.between(from, to);
      mirror.send('history', { total: plays.length, latest: plays.slice(-MAX_PLAYS_SHOWN).reverse() });
    },

    async exportHistory({ from, to }) {
      const file = await dialogs.save('reports', 'Play history.csv', [{ name: 'CSV', extensions: ['csv'] }]);
      if (!file) return;
      await saveFile(file, historyCsv(await history.between(from, to)));
      journal.add('info', `Exported ${fileName(file)}.`);
    },
  } satisfies Partial<Handlers>;
}
