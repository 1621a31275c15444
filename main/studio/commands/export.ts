import { UserError } from '../../../shared/errors';
import { FILE_KINDS } from '../../ffmpeg/audio-file';
import { endingOf } from '../../playlist/file-kinds';
import { aPlaylist, command, desktopOf, nothing } from './command';

export const EXPORT_COMMANDS = {
  exportShow: command(
    'local',
    'Ask for a file, and make a playlist into it as it would go on air.',
    aPlaylist,
    async ({ station, exporter, treatment }, { playlistId }, caller) => {
      const playlist = station.playlists.all.find(({ id }) => id === playlistId);
      if (!playlist?.entries.length) throw new UserError('The playlist is empty.');
      const kinds = Object.entries(FILE_KINDS).map(([ending, { name }]) => ({ name, extensions: [ending] }));
      const chosen = await desktopOf(caller).save('shows', `${playlist.name}.mp3`, kinds);
      if (!chosen) return;
      const { sound, titleTemplate, carts, analyses } = treatment();
      const file = Object.hasOwn(FILE_KINDS, endingOf(chosen)) ? chosen : `${chosen}.mp3`;
      const job = { entries: playlist.entries, file, sound, titleTemplate, carts, analysisFolder: analyses.folder };
      exporter.start(desktopOf(caller).exportWorker, job);
    },
  ),
  dismissExport: command('local', 'Cancel an export, or put a finished one away.', nothing, ({ exporter }) =>
    exporter.dismiss(),
  ),
  copyTracklist: command(
    'local',
    'Put the finished export’s tracks and times on the clipboard.',
    nothing,
    ({ exporter }, _, caller) => {
      if (exporter.state?.kind !== 'done') throw new UserError('No export has finished.');
      return desktopOf(caller).copy(exporter.state.tracklist);
    },
  ),
};
