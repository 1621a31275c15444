import { chore } from '../../library/chores';
import { mixxxFolders } from '../../library/importers/usual-places';
import type { History } from './history';
import { creditOf } from './source';

/** Each run of Mixxx starts a history, which is a playlist of the hidden kind 2. */
const PLAYING = `SELECT title, artist, album FROM PlaylistTracks JOIN library ON library.id = track_id
  WHERE playlist_id = (SELECT max(id) FROM Playlists WHERE hidden = 2) ORDER BY position DESC LIMIT 1`;

export const mixxx: History = {
  name: 'Mixxx',
  isHistory: true,
  usualFolders: mixxxFolders,
  files: ['mixxxdb.sqlite'],
  takes: (file) => /\.sqlite$/i.test(file),
  reader: () => async (file, signal) => {
    const { title, artist, album } = await chore('rowOfCopy', { file, select: PLAYING }, signal);
    return creditOf(title, artist, album);
  },
};
