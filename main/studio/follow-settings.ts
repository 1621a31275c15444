import path from 'node:path';
import { messageOf } from '../../shared/errors';
import type { Preferences } from '../../shared/settings';
import { CEILING_DB } from '../../shared/sound';
import { soundSchema } from '../../shared/sound-schema';
import { isOnAir } from '../../shared/state';
import type { NowPlayingFile } from '../storage/now-playing-file';
import type { Settings } from '../storage/settings';
import { livePlan } from './air';
import type { Station } from './station/station';

export const recordingFolderOf = ({ recordingFolder }: Preferences, musicFolder: string): string =>
  recordingFolder ?? path.join(musicFolder, 'Skywave');

/** Keeps the station as the settings say, during a show too. */
export function followSettings(
  station: Station,
  settings: Settings,
  nowPlaying: NowPlayingFile,
  musicFolder: string,
): void {
  let carts: readonly (string | null)[] = [];
  /** A show that has gone live stays meant for the air, even while no server is ticked. */
  let isForTheAir = false;

  function follow(): void {
    const { preferences } = settings;
    station.endsWithList = preferences.endsWithList;
    station.console.sound = { ...soundSchema.parse(preferences), ceilingDb: CEILING_DB };
    station.deadAir.silenceSeconds = preferences.silenceAlarmSeconds;
    station.deadAir.fallbackPlaylistId = preferences.fallbackPlaylistId;
    station.console.titleTemplate = preferences.titleTemplate;
    station.console.carts.loops = preferences.cartLoops;
    if (carts !== preferences.carts) void station.console.carts.assign(preferences.carts);
    carts = preferences.carts;
    const { records, splitsRecordings } = preferences;
    station.recorder.setPlan(
      records ? { folder: recordingFolderOf(preferences, musicFolder), splitsByHour: splitsRecordings } : null,
    );
    nowPlaying.set(preferences.nowPlayingFile, station.title);
  }

  settings.on('change', follow);
  settings.on('outputs', async () => {
    try {
      const wasOnAir = isOnAir(station.state.phase);
      isForTheAir ||= wasOnAir;
      if (isForTheAir) await station.replan(livePlan(settings));
      if (isForTheAir && settings.lockedOut) station.notify('error', settings.lockedOut);
      else if (wasOnAir && !isOnAir(station.state.phase))
        station.notify('warning', 'Off air: no server is ticked. Tick one to go back on.');
    } catch (error) {
      station.notify('error', `${messageOf(error)} The show carries on as it was.`);
    }
  });
  station.on('ended', () => {
    isForTheAir = false;
  });
  station.on('destination', ({ state }) => {
    if (state.kind === 'live' && !settings.preferences.knowsTheWay) settings.setPreferences({ knowsTheWay: true });
  });
  station.on('recordingFailed', () => settings.setPreferences({ records: false }));
  station.on('title', (title) => nowPlaying.set(settings.preferences.nowPlayingFile, title));
  follow();
}
