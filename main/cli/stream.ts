import path from 'node:path';
import { titleTemplateSchema } from '../../shared/title';
import { restOptimiser } from '../runtime/v8';
import { prepareOneShow } from '../studio/one-show';
import { printEvent, reportAsJson, reportAsText } from './report';
import { hasHotLoops } from './runtime';
import { checked } from './server-option';
import { planOf, type StreamFlags, soundOf } from './stream-options';
import { onInterrupt, outliveTheLog, printLine, UsageError } from './terminal';
import { titlesOf } from './titles-option';
import { useWorker } from './worker';

export async function stream(inputs: string[], flags: StreamFlags): Promise<void> {
  outliveTheLog();
  const [plan, sound] = [planOf(flags), soundOf(flags)];
  if (inputs.length === 0 && !flags.schedule)
    throw new UsageError("error: missing required argument 'input'. Give at least one, or --schedule.");
  if (flags.schedule && (flags.loop || flags.shuffle))
    throw new UsageError('--schedule sets the order, so it cannot go with --loop or --shuffle.');
  const director = flags.schedule ? (await import('./plan')).directorFor(flags.schedule, sound) : undefined;
  const titles = await titlesOf(flags);
  if (sound.segue !== 'crossfade' || titles || director) useWorker();
  const show = await prepareOneShow({
    inputs,
    playlist: flags.playlist,
    fallback: flags.fallback,
    plan,
    sound,
    loop: Boolean(flags.loop),
    shuffle: Boolean(flags.shuffle),
    titleTemplate: checked(titleTemplateSchema, flags.titleTemplate),
    recording: flags.record ? { folder: path.resolve(flags.record), splitsByHour: Boolean(flags.splitHourly) } : null,
    titles,
    director,
    nowPlayingFile: flags.nowPlaying ?? null,
  });
  (flags.json ? reportAsJson : reportAsText)(show.station);
  const endedWell = await show.run((url) => {
    if (!hasHotLoops(plan, sound) && !director) restOptimiser();
    onInterrupt(show.stop);
    if (url && flags.json) printEvent('preview', { url });
    else if (url) printLine(url);
  });
  if (!endedWell) process.exitCode = 1;
}
