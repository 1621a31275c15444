import path from 'node:path';
import { DEFAULT_ENCODING } from '../../shared/encoding';
import { messageOf, UserError } from '../../shared/errors';
import type { Preferences } from '../../shared/settings';
import { CEILING_DB } from '../../shared/sound';
import { soundSchema } from '../../shared/sound-schema';
import { isOnAir } from '../../shared/state';
import { systemFolder } from '../desktop/file-dialogs';
import { mainEncodingOf, type OutputPlan } from '../outputs/outputs';
import type { NowPlayingFile } from '../storage/now-playing-file';
import type { Settings } from '../storage/settings';
import { analyseAhead } from './analyse-ahead';
import type { Station } from './station/station';

export const recordingFolderOf = ({ recordingFolder }: Preferences): string =>
  recordingFolder ?? path.join(systemFolder('music'), 'Skywave');

function livePlan({ enabledServers, preferences }: Settings): OutputPlan {
  const { isDirect, checksAir } = preferences;
  return { targets: enabledServers, rehearsalEncoding: DEFAULT_ENCODING, isDirect, checksAir };
}

/** Servers whose passwords cannot be had are told of and left out. Throws a UserError if that leaves none. */
export async function unlockedPlan(settings: Settings, complain: (text: string) => void): Promise<OutputPlan> {
  if (settings.lockedOut) await settings.unlock();
  const { lockedOut, enabledServers } = settings;
  if (lockedOut && enabledServers.length === 0) throw new UserError(lockedOut);
  if (lockedOut) complain(lockedOut);
  return livePlan(settings);
}

/** It sounds as the show would, and can turn into one without a break. */
export function rehearsalPlan(settings: Settings): OutputPlan {
  const plan = livePlan(settings);
  return { ...plan, targets: [], rehearsalEncoding: mainEncodingOf(plan) };
}

/** Keeps the station as the settings say, during a show too. */
export function followSettings(station: Station, settings: Settings, nowPlaying: NowPlayingFile): void {
  const lookAhead = analyseAhead(station);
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
      records ? { folder: recordingFolderOf(preferences), splitsByHour: splitsRecordings } : null,
    );
    nowPlaying.set(preferences.nowPlayingFile, station.title);
    lookAhead();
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
