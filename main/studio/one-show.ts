import { once } from 'node:events';
import path from 'node:path';
import { UserError } from '../../shared/errors';
import { isUrl } from '../../shared/location';
import type { Sound } from '../../shared/sound';
import { delayed, followTitles, type TitleChoice } from '../console/titles/follow-titles';
import { Analyses } from '../library/analysis/analyses';
import { expandInputs } from '../library/importers/expand';
import { mayBeLibrary } from '../library/importers/programs/registry';
import type { OutputPlan } from '../outputs/outputs';
import { hasAudioEnding } from '../playlist/file-kinds';
import type { EndReason } from '../playout/show';
import { cacheFolder } from '../storage/folders';
import { LoudnessCache } from '../storage/loudness-cache';
import { NowPlayingFile } from '../storage/now-playing-file';
import { Station } from './station/station';
import { type StationView, viewOf } from './view';

export interface ShowSpec {
  inputs: string[];
  /** For an input that holds several. */
  playlist?: string;
  fallback?: string;
  plan: OutputPlan;
  sound: Sound;
  loop: boolean;
  shuffle: boolean;
  titleTemplate: string;
  recording: { folder: string; splitsByHour: boolean } | null;
  nowPlayingFile: string | null;
  /** They take the place of the tracks' own. */
  titles?: TitleChoice & { delaySeconds: number };
  /** In place of playing the inputs through. */
  director?: Director;
}

/** Gives the station its music, and starts it. Resolves when it is over, which `signal` asks for. */
export type Director = (
  station: Station,
  spec: ShowSpec,
  control: { signal: AbortSignal; started(): void },
) => Promise<EndReason>;

/** A studio for one show, which stores nothing but what it has measured. */
export interface OneShow {
  station: StationView;
  /** Resolves to whether the show ended as it should. `onStarted` gets its local address, if it has no server. */
  run(onStarted: (localUrl: string | null) => void): Promise<boolean>;
  stop(): void;
}

/** An unattended station should fail loudly on a password, even one that worked earlier in the show. */
function stopWhenAllRefuse(station: Station): void {
  station.on('destination', () => {
    const isRefusing = station.state.destinations.map(
      ({ state }) => 'failure' in state && state.failure === 'password',
    );
    if (isRefusing.every(Boolean)) void station.stop('refused');
  });
}

async function addInputs(station: Station, { inputs, playlist }: ShowSpec): Promise<void> {
  const { playlistId } = station.order.cursor;
  const entries = station.origins.insert(playlistId, await expandInputs(inputs, undefined, playlist));
  for (const input of inputs)
    if (!isUrl(input) && !hasAudioEnding(input) && !mayBeLibrary(input))
      station.origins.expect(playlistId, path.resolve(input));
  if (entries.length === 0) throw new UserError('There is no audio in the inputs.');
  for (const entry of entries) if (entry.problem) station.emit('skipped', entry, entry.problem);
  if (entries.every((entry) => entry.problem)) throw new UserError('Nothing in the inputs can be played.');
}

async function addFallback({ playlists, origins, deadAir }: Station, input: string): Promise<void> {
  const found = await expandInputs([input]);
  if (found.every(({ problem }) => problem)) throw new UserError('Nothing in the fallback can be played.');
  deadAir.watchesLocalShows = true;
  deadAir.fallbackPlaylistId = playlists.create('Fallback');
  origins.insert(deadAir.fallbackPlaylistId, found);
}

const playInputs: Director = async (station, spec, { started }) => {
  await addInputs(station, spec);
  const ended = once(station, 'ended');
  await station.start(spec.plan);
  started();
  return (await ended)[0];
};

export async function prepareOneShow(spec: ShowSpec): Promise<OneShow> {
  const { plan, sound, loop, shuffle, fallback, titles, director = playInputs } = spec;
  const loudnessStore = sound.normalize
    ? await LoudnessCache.load(path.join(cacheFolder(), 'loudness.json'))
    : undefined;
  const station = new Station({ cursor: { loop, shuffle }, loudnessStore, analyses: Analyses.shared() });
  station.console.sound = sound;
  station.console.titleTemplate = spec.titleTemplate;
  station.recorder.setPlan(spec.recording);
  station.endsWithList = !fallback;
  station.playsStraightThrough = !fallback && !spec.director;
  const nowPlaying = new NowPlayingFile((text) => station.notify('warning', text));
  station.on('title', (title) => nowPlaying.set(spec.nowPlayingFile, title));

  const running = new AbortController();
  const { signal } = running;
  const run: OneShow['run'] = async (onStarted) => {
    stopWhenAllRefuse(station);
    if (fallback) await addFallback(station, fallback);
    try {
      if (titles)
        await followTitles(
          titles,
          delayed(station.console, () => titles.delaySeconds, station.time, signal),
          signal,
        );
      const base = plan.targets.length === 0 ? await station.preview.listen() : null;
      const reason = await director(station, spec, { signal, started: () => onStarted(base && `${base}live`) });
      return reason === 'finished' || reason === 'stopped';
    } finally {
      running.abort();
      await station.close();
      await Promise.all([loudnessStore?.flush(), nowPlaying.flush()]);
    }
  };
  return { station: viewOf(station), run, stop: () => void station.stop().then(() => running.abort()) };
}
