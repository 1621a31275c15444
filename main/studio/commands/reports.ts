import * as z from 'zod';
import { fileName } from '../../../shared/location';
import { packEntry } from '../../../shared/packed-entries';
import { MAX_PLAYS_SHOWN } from '../../../shared/play';
import { saveFile } from '../../playlist/write-playlist';
import { historyCsv } from '../../storage/history-csv';
import { diagnostics, versions } from '../records/diagnostics';
import { aPlaylist, command, desktopOf, nothing } from './command';

/** Milliseconds since 1970. */
const time = z.number().min(0).max(Date.parse('9999-12-31'));
const period = z.object({ from: time, to: time });

/** What asks, and changes nothing. */
export const REPORT_COMMANDS = {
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
  readHistory: command(
    'view',
    'Get the latest plays of a period.',
    period,
    async ({ history }, { from, to }, caller) => {
      const plays = await history.between(from, to);
      caller.answer('history', { total: plays.length, latest: plays.slice(-MAX_PLAYS_SHOWN).reverse() });
    },
  ),
  exportHistory: command(
    'local',
    'Ask for a CSV file to save plays to.',
    period,
    async ({ history, station }, { from, to }, caller) => {
      const file = await desktopOf(caller).save('reports', 'Play history.csv', [{ name: 'CSV', extensions: ['csv'] }]);
      if (!file) return;
      await saveFile(file, historyCsv(await history.between(from, to)));
      station.notify('info', `Exported ${fileName(file)}.`);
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
