import { once } from 'node:events';
import path from 'node:path';
import { UserError } from '../../shared/errors';
import { isUrl } from '../../shared/location';
import { titleTemplateSchema } from '../../shared/title';
import { expandInputs } from '../library/importers/expand';
import { hasAudioEnding } from '../playlist/file-kinds';
import { LoudnessCache } from '../storage/loudness-cache';
import { NowPlayingFile } from '../storage/now-playing-file';
import { cacheFolder } from '../storage/on-disk';
import { Station } from '../studio/station/station';
import { printEvent, reportAsJson, reportAsText } from './report';
import { hasHotLoops, restOptimiser } from './runtime';
import { checked } from './server-option';
import { planOf, type StreamFlags, soundOf } from './stream-options';
import { onInterrupt, outliveTheLog, printLine } from './terminal';

/** An unattended station should fail loudly on a password, even one that worked earlier in the show. */
function stopWhenAllRefuse(station: Station): void {
  station.on('destination', () => {
    const isRefusing = station.state.destinations.map(
      ({ state }) => 'failure' in state && state.failure === 'password',
    );
    if (isRefusing.every(Boolean)) void station.stop('refused');
  });
}

async function addFallback({ playlists, origins, deadAir }: Station, input: string): Promise<void> {
  const found = await expandInputs([input]);
  if (found.every(({ problem }) => problem)) throw new UserError('Nothing in the fallback can be played.');
  deadAir.watchesLocalShows = true;
  deadAir.fallbackPlaylistId = playlists.create('Fallback');
  origins.insert(deadAir.fallbackPlaylistId, found);
}

export async function stream(inputs: string[], flags: StreamFlags): Promise<void> {
  outliveTheLog();
  const plan = planOf(flags);
  const sound = soundOf(flags);
  const loudnessStore = sound.normalize
    ? await LoudnessCache.load(path.join(cacheFolder(), 'loudness.json'))
    : undefined;
  const station = new Station({
    cursor: { loop: Boolean(flags.loop), shuffle: Boolean(flags.shuffle) },
    loudnessStore,
  });
  station.console.sound = sound;
  station.console.titleTemplate = checked(titleTemplateSchema, flags.titleTemplate);
  if (flags.record)
    station.recorder.setPlan({ folder: path.resolve(flags.record), splitsByHour: Boolean(flags.splitHourly) });
  const nowPlaying = new NowPlayingFile((text) => station.notify('warning', text));
  station.on('title', (title) => nowPlaying.set(flags.nowPlaying ?? null, title));
  station.endsWithList = !flags.fallback;
  (flags.json ? reportAsJson : reportAsText)(station);
  stopWhenAllRefuse(station);

  const { playlistId } = station.order.cursor;
  const entries = station.origins.insert(playlistId, await expandInputs(inputs));
  for (const input of inputs)
    if (!isUrl(input) && !hasAudioEnding(input)) station.origins.expect(playlistId, path.resolve(input));
  if (entries.length === 0) throw new UserError('There is no audio in the inputs.');
  for (const entry of entries) if (entry.problem) station.emit('skipped', entry, entry.problem);
  if (entries.every((entry) => entry.problem)) throw new UserError('Nothing in the inputs can be played.');

  if (flags.fallback) await addFallback(station, flags.fallback);
  if (!hasHotLoops(plan, sound)) restOptimiser();

  try {
    const ended = once(station, 'ended');
    const base = plan.targets.length === 0 ? await station.preview.listen() : null;
    await station.start(plan);
    onInterrupt(() => void station.stop());
    if (base && flags.json) printEvent('preview', { url: `${base}live` });
    else if (base) printLine(`${base}live`);
    const [reason] = await ended;
    if (reason !== 'finished' && reason !== 'stopped') process.exitCode = 1;
  } finally {
    await station.close();
    await Promise.all([loudnessStore?.flush(), nowPlaying.flush()]);
  }
}
