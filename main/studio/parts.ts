import path from 'node:path';
import { isUrl, withoutSecrets } from '../../shared/location';
import { entryWithId } from '../../shared/packed-entries';
import type { Play } from '../../shared/play';
import { type BufferSample, MAX_SAMPLES } from '../../shared/state';
import { Analyses } from '../library/analysis/analyses';
import { analysedWaveform } from '../library/analysis/waveform';
import { Library } from '../library/collection/library';
import { storeOrigins } from '../library/origins-file';
import type { PreviewServer } from '../preview/server';
import type { OpenLine } from '../runtime/helper';
import { History } from '../storage/history';
import type { Home } from '../storage/home';
import { LoudnessCache } from '../storage/loudness-cache';
import { NowPlayingFile } from '../storage/now-playing-file';
import { PLAYLISTS_FORMAT } from '../storage/playlists-file';
import { Settings, type Vault } from '../storage/settings';
import { ShowLogs } from '../storage/show-logs';
import { VersionedFile } from '../storage/versioned-file';
import { Air } from './air';
import { analyseAhead } from './analyse-ahead';
import { Automation } from './automation/automation';
import { KeepGoing } from './automation/keep-going';
import { Editing } from './editing';
import { followSettings } from './follow-settings';
import { entriesOf } from './library/entries-of';
import { followLibrary } from './library/follow-library';
import { followLive } from './live/follow-live';
import { followTakeover } from './live/follow-takeover';
import { correctStoredNames } from './records/correct-names';
import { Journal } from './records/journal';
import { logPlays } from './records/log-plays';
import { narrate } from './records/narrate';
import { Remote } from './remote/remote';
import { tellWebhooks } from './remote/webhooks';
import { Exporter } from './render/exporter';
import { joinPreview } from './render/join-preview';
import type { Treatment } from './render/mix-down';
import { logShows } from './reports/log-shows';
import { recordingAt } from './reports/shows';
import { noteRights } from './reports/use';
import { Resume } from './resume';
import { Station } from './station/station';
import { runTimer } from './timed-show';
import { viewOf } from './view';

/** What a front brings to the studio. */
export interface Host {
  /** The studio lets go of it as it closes. */
  home: Home;
  vault: Vault;
  musicFolder: string;
  /** Starts the helpers' bundle as a process, with these arguments. */
  helperProcess(args: string[]): OpenLine;
  /** For a front that needs the server's address before the stored files are read. */
  preview?: PreviewServer;
}

/** What the studio is made of. Commands work on these, and no front sees them. */
export interface Parts {
  host: Host;
  station: Station;
  settings: Settings;
  air: Air;
  editing: Editing;
  journal: Journal;
  history: History;
  showLogs: ShowLogs;
  automation: Automation;
  keepGoing: KeepGoing;
  library: Library;
  resume: Resume;
  remote: Remote;
  exporter: Exporter;
  /** How a list would sound just now. */
  treatment(): Treatment;
  /** The latest, for the graphs of a window that opens late. */
  samples: BufferSample[];
  close(): Promise<void>;
}

/** Reads the stored files, and ties each part to those that it follows. */
export async function openParts(host: Host): Promise<Parts> {
  const { folder } = host.home;
  const journal = new Journal(folder);
  let complain = (text: string): void => journal.add('error', text);
  const warn = (text: string): void => complain(text);
  const playlistsFile = new VersionedFile(path.join(folder, 'playlists.json'), PLAYLISTS_FORMAT, warn);
  const [settings, stored, loudnessStore, remote] = await Promise.all([
    Settings.load(path.join(folder, 'settings.json'), host.vault, warn),
    playlistsFile.load(),
    LoudnessCache.load(path.join(folder, 'loudness.json')),
    Remote.load(folder, warn),
  ]);
  const station = new Station({
    ...stored,
    loudnessStore,
    analyses: new Analyses(path.join(folder, 'analysis')),
    drawsWaveforms: host.preview !== undefined,
    preview: host.preview,
  });
  const { playlists, order, inspector } = station;
  narrate(viewOf(station), (level, text) => journal.add(level, text));
  complain = (text) => station.notify('error', text);
  inspector.on('problem', ({ location }, problem) => {
    if (isUrl(location)) warn(`${withoutSecrets(location)}: ${problem}`);
  });
  const samples: BufferSample[] = [];
  station.on('sample', (sample) => samples.push(sample) > MAX_SAMPLES && samples.shift());

  const savePlaylists = (): void => playlistsFile.save(() => ({ playlists: playlists.all, cursor: order.cursor }));
  playlists.on('edit', savePlaylists);
  order.on('change', savePlaylists);
  const flushOrigins = storeOrigins(path.join(folder, 'origins.json'), station.origins, warn);
  const editing = new Editing(station);
  inspector.follow();
  const history = new History(path.join(folder, 'history'), warn);
  const stopCorrecting = correctStoredNames(folder, playlists, history, warn);
  const library = new Library(folder, host.helperProcess([folder]));
  const librarian = followLibrary(library, station, settings);
  const showLogs = new ShowLogs(path.join(folder, 'shows'), warn);
  logShows(station, (log) => showLogs.keep(log));
  let latestPlay: Play | undefined;
  logPlays(station, (play) => {
    if (play !== latestPlay) void noteRights(play);
    latestPlay = play;
    void history.keep(play);
    librarian.played(play);
  });

  const nowPlaying = new NowPlayingFile(warn);
  followSettings(station, settings, nowPlaying, host.musicFolder);
  const stopLive = followLive(station, settings, { ...host, hasWindow: host.preview !== undefined });
  followTakeover(station, settings);
  const ahead = analyseAhead(station);
  settings.on('change', ahead.lookSoon);
  ahead.lookSoon();
  const air = new Air(station, settings);
  const resume = new Resume(folder, station, settings, air);
  await resume.follow();
  const stopTimer = runTimer(station, settings, air);

  const surroundings = { station, settings, air, history, library };
  const automation = await Automation.load(folder, surroundings);
  const keepGoing = new KeepGoing(surroundings, () => automation.status.isOn);
  const stopWebhooks = tellWebhooks(station, remote);

  const exporter = new Exporter();
  const { analyses, preview } = station;
  function treatment(): Treatment {
    const { titleTemplate, carts } = settings.preferences;
    return { sound: station.console.sound, titleTemplate, carts, analyses, loudnessStore };
  }
  preview.extras = {
    join: (pair, signal) => joinPreview(pair, treatment(), signal),
    waveform: (...asked) => analysedWaveform(analyses, ...asked),
  };
  preview.findTrack = async (id) => (library.exists ? (await entriesOf(library, [id]))[0] : undefined);

  preview.findRecording = async (at) => {
    const location = await recordingAt({ history, showLogs }, at);
    return location === undefined ? undefined : entryWithId({ location }, 0);
  };

  async function close(): Promise<void> {
    await automation.close();
    keepGoing.stop();
    stopTimer();
    stopLive();
    stopWebhooks();
    ahead.stop();
    librarian.stop();
    editing.cancel();
    resume.leave();
    await Promise.all([station.close(), exporter.dismiss()]);
    const files = [settings, playlistsFile, history, showLogs, loudnessStore, nowPlaying, resume, remote];
    await Promise.all([library.close(), flushOrigins(), stopCorrecting(), ...files.map((file) => file.flush())]);
    await host.home.release();
  }
  return {
    host,
    station,
    settings,
    air,
    editing,
    journal,
    history,
    showLogs,
    automation,
    keepGoing,
    library,
    resume,
    remote,
    exporter,
    treatment,
    samples,
    close,
  };
}
