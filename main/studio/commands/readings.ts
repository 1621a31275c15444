import * as z from 'zod';
import { packEntry } from '../../../shared/packed-entries';
import { diagnostics, versions } from '../records/diagnostics';
import { aPlaylist, command, desktopOf, nothing } from './command';

/** What asks, and changes nothing. */
export const READING_COMMANDS = {
  hello: command('view', 'Get all the state at once.', nothing, (parts, _, caller) => {
    const { station, editing, settings, journal, samples, resume } = parts;
    caller.answer('snapshot', {
      state: station.state,
      playlists: station.playlists.all.map((playlist) => ({ ...playlist, entries: playlist.entries.map(packEntry) })),
      editing: editing.state,
      settings: settings.view,
      notices: [...journal.notices],
      samples: [...samples],
      offer: resume.offer,
      exporting: parts.exporter.state,
      library: parts.library.state,
      hasLibrary: parts.library.exists,
      remote: parts.remote.view,
      scheduleStatus: parts.automation.status,
    });
  }),
  readEntries: command(
    'view',
    'Get a stretch of a playlist.',
    aPlaylist.extend({ offset: z.int().min(0).default(0), limit: z.int().min(0).max(1000).default(1000) }),
    ({ station }, { playlistId, offset, limit }, caller) => {
      const all = station.playlists.entriesOf(playlistId);
      caller.answer('entries', { total: all.length, entries: all.slice(offset, offset + limit) });
    },
  ),
  readVersions: command(
    'view',
    'Get the versions of Skywave and what it runs on.',
    nothing,
    async (_parts, _, caller) => caller.answer('versions', await versions()),
  ),
  copyDiagnostics: command(
    'local',
    'Put the versions, settings and log on the clipboard.',
    nothing,
    async (parts, _, caller) => {
      await desktopOf(caller).copy(await diagnostics(parts));
      parts.station.notify('info', 'The diagnostics are on the clipboard. They hold no passwords.');
    },
  ),
};
