import path from 'node:path';
import * as z from 'zod';
import { ENTRY_DEFAULTS } from '../../shared/entry';
import { messageOf, UserError } from '../../shared/errors';
import { fileName } from '../../shared/location';
import { titleTemplateSchema } from '../../shared/title';
import { formatDuration } from '../../shared/wording';
import { Analyses } from '../library/analysis/analyses';
import { expandInputs } from '../library/importers/expand';
import { cacheFolder } from '../storage/folders';
import { LoudnessCache } from '../storage/loudness-cache';
import { kindOf, renderFile, tracklistOf } from '../studio/render/render-file';
import { progressBar } from './progress';
import { checked } from './server-option';
import { type SoundFlags, soundOf } from './stream-options';
import { onInterrupt, printable, printLine, printMessage, UsageError } from './terminal';
import { useWorker } from './worker';

export interface RenderFlags extends SoundFlags {
  output: string;
  playlist?: string;
  bitrate?: string;
  titleTemplate: string;
  json?: boolean;
}

const BITRATES = 'The bitrate is from 32 to 320 kbit/s.';
const bitrateSchema = z.int(BITRATES).min(32, BITRATES).max(320, BITRATES).optional();

export async function render(inputs: string[], flags: RenderFlags): Promise<void> {
  const [file, sound] = [path.resolve(flags.output), soundOf(flags)];
  const titleTemplate = checked(titleTemplateSchema, flags.titleTemplate);
  const bitrate = checked(bitrateSchema, flags.bitrate && Number(flags.bitrate.replace(/k$/i, '')));
  try {
    kindOf(file);
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
  if (sound.segue !== 'crossfade') useWorker();
  const work = new AbortController();
  onInterrupt(() => work.abort());
  const entries = (await expandInputs(inputs, undefined, flags.playlist)).map((found, id) => ({
    ...ENTRY_DEFAULTS,
    ...found,
    id,
  }));
  if (entries.length === 0) throw new UserError('There is no audio in the inputs.');
  const loudnessStore = await LoudnessCache.load(path.join(cacheFolder(), 'loudness.json'));
  const bar = progressBar('Rendering');
  try {
    const rendered = await renderFile(
      {
        entries,
        file,
        bitrate,
        inputs,
        signal: work.signal,
        onProgress: bar.show,
        onSkipped: ({ location }, problem) => printMessage(`Skipping ${fileName(location)}. ${problem}`),
      },
      { sound, titleTemplate, analyses: Analyses.shared(), loudnessStore },
    );
    printMessage(`Made ${file}, ${formatDuration(rendered.seconds)} long, and its cue sheet.`);
    printLine(
      flags.json ? JSON.stringify(rendered, null, 2) : tracklistOf(rendered).split('\n').map(printable).join('\n'),
    );
  } catch (error) {
    throw work.signal.aborted ? new UserError('Cancelled. Nothing was written.') : error;
  } finally {
    await loudnessStore.flush();
  }
}
