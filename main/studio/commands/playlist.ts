import path from 'node:path';
import { isUrl } from '../../../shared/location';
import type { Handlers } from '../../desktop/bridge/ipc';
import type { Mirror } from '../../desktop/bridge/mirror';
import { writeDemoTracks } from '../../ffmpeg/demo-tracks';
import { parseUrl } from '../../sources/http/target';
import type { Studio } from '../studio';

export function playlistCommands({ station, folder }: Studio, mirror: Mirror) {
  const { editor } = station;
  return {
    addInputs: ({ playlistId, inputs, beforeId }) => editor.add(playlistId, inputs, beforeId),
    addUrl: ({ playlistId, url }) => editor.add(playlistId, [parseUrl(isUrl(url) ? url : `http://${url}`).href], null),
    addDemoTracks: async ({ playlistId }) =>
      editor.add(playlistId, await writeDemoTracks(path.join(folder, 'demo')), null),
    cancelImport: () => editor.cancel(),
    removeEntries: ({ playlistId, ids }) => editor.remove(playlistId, ids),
    moveEntries: ({ playlistId, ids, beforeId }) => editor.move(playlistId, ids, beforeId),
    copyEntries: ({ playlistId, ids, toPlaylistId }) => editor.copy(playlistId, ids, toPlaylistId),
    sortEntries: ({ playlistId, column, descending }) => editor.sort(playlistId, column, descending),
    playNext: ({ playlistId, ids }) => editor.playNext(playlistId, ids, station.state.nowPlaying?.entryId ?? null),
    setStopAfter: ({ entryId, stopAfter }) => editor.setStopAfter(entryId, stopAfter),
    setPauseAfter: ({ entryId, pauseAfter }) => editor.setPauseAfter(entryId, pauseAfter),
    setCustomTitle: ({ entryId, title }) => editor.setCustomTitle(entryId, title),
    setCuePoints: ({ entryId, cueIn, cueOut }) => editor.setCuePoints(entryId, cueIn, cueOut),
    createPlaylist: ({ name }) => mirror.send('reveal', { playlistId: editor.create(name) }),
    renamePlaylist: ({ playlistId, name }) => editor.rename(playlistId, name),
    deletePlaylist: ({ playlistId }) => editor.delete(playlistId),
    usePlaylist: ({ playlistId }) => station.order.use(playlistId),
    undo: () => editor.history.undo(),
    redo: () => editor.history.redo(),
  } satisfies Partial<Handlers>;
}
