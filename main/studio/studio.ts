import path from 'node:path';
import { isUrl, withoutCredentials } from '../../shared/location';
import { STOP_FADE_SECONDS } from '../../shared/sound';
import { isOnAir } from '../../shared/state';
import { storeOrigins } from '../library/origins-file';
import type { PreviewServer } from '../preview/server';
import { History } from '../storage/history';
import { LoudnessCache } from '../storage/loudness-cache';
import { NowPlayingFile } from '../storage/now-playing-file';
import { PLAYLISTS_FORMAT } from '../storage/playlists-file';
import { Settings, type Vault } from '../storage/settings';
import { VersionedFile } from '../storage/versioned-file';
import { correctStoredNames } from './correct-names';
import { followSettings, unlockedPlan } from './follow-settings';
import { Journal } from './journal';
import { logPlays } from './log-plays';
import { narrate } from './narrate';
import { Resume } from './resume';
import { Station } from './station/station';

/** The station together with what the desktop app keeps of it between runs. */
export interface Studio {
  station: Station;
  settings: Settings;
  journal: Journal;
  history: History;
  resume: Resume;
  /** Where everything is stored. */
  folder: string;
  goLive(): Promise<void>;
  /** Fades out first, if anyone is listening. */
  stop(): Promise<void>;
  close(): Promise<void>;
}

export async function openStudio(folder: string, vault: Vault, preview: PreviewServer): Promise<Studio> {
  const journal = new Journal(folder);
  const complain = (text: string): void => journal.add('error', text);
  const playlistsFile = new VersionedFile(path.join(folder, 'playlists.json'), PLAYLISTS_FORMAT, complain);
  const [settings, stored, loudnessStore] = await Promise.all([
    Settings.load(path.join(folder, 'settings.json'), vault, complain),
    playlistsFile.load(),
    LoudnessCache.load(path.join(folder, 'loudness.json')),
  ]);
  const station = new Station({ ...stored, loudnessStore, preview });
  const { playlists, order, inspector } = station;
  narrate(station, (level, text) => journal.add(level, text));
  inspector.on('problem', ({ location }, problem) => {
    if (isUrl(location)) journal.add('error', `${withoutCredentials(location)}: ${problem}`);
  });

  const savePlaylists = (): void => playlistsFile.save(() => ({ playlists: playlists.all, cursor: order.cursor }));
  playlists.on('edit', savePlaylists);
  order.on('change', savePlaylists);
  const flushOrigins = storeOrigins(path.join(folder, 'origins.json'), station.origins, complain);
  inspector.follow();
  const history = new History(path.join(folder, 'history'), complain);
  const stopCorrecting = correctStoredNames(folder, playlists, history, complain);
  logPlays(station, (play) => void history.keep(play));

  const nowPlaying = new NowPlayingFile(complain);
  followSettings(station, settings, nowPlaying);
  const resume = new Resume(folder, station, settings, complain);
  await resume.follow();

  async function goLive(): Promise<void> {
    const plan = await unlockedPlan(settings, complain);
    await (plan.targets.length > 0 || isOnAir(station.state.phase) ? station.start(plan) : station.rehearse(plan));
  }

  async function stop(): Promise<void> {
    const { phase } = station.state;
    await station.stop('stopped', phase === 'live' || phase === 'stopping' ? STOP_FADE_SECONDS : 0);
  }

  async function close(): Promise<void> {
    await station.close();
    await Promise.all([
      flushOrigins(),
      stopCorrecting(),
      settings.flush(),
      playlistsFile.flush(),
      history.flush(),
      loudnessStore.flush(),
      nowPlaying.flush(),
      resume.flush(),
    ]);
  }
  return { station, settings, journal, history, resume, folder, goLive, stop, close };
}
