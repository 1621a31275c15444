import type { Entry } from '../../../shared/entry';
import { messageOf } from '../../../shared/errors';
import { fileName } from '../../../shared/location';
import type { ExportState } from '../../../shared/state';
import { Analyses } from '../../library/analysis/analyses';
import type { Treatment } from './mix-down';
import { renderFile, tracklistOf } from './render-file';

/** All of it can be copied to another thread. */
export interface ExportJob extends Pick<Treatment, 'sound' | 'titleTemplate' | 'carts'> {
  entries: readonly Entry[];
  file: string;
  analysisFolder: string | null;
}

/** Reports each change of state. Never rejects. */
export async function runExport(
  job: ExportJob,
  signal: AbortSignal,
  report: (state: ExportState) => void,
): Promise<void> {
  const { entries, file } = job;
  const [name, skipped] = [fileName(file), [] as string[]];
  let reported = 0;
  function onProgress(share: number): void {
    const percent = Math.floor(share * 100);
    if (percent !== reported) report({ kind: 'running', name, percent });
    reported = percent;
  }
  const onSkipped = ({ location }: Entry): void => void skipped.push(fileName(location));
  try {
    const treatment = { ...job, analyses: new Analyses(job.analysisFolder) };
    const rendered = await renderFile({ entries, file, signal, onProgress, onSkipped }, treatment);
    report({ kind: 'done', name, seconds: rendered.seconds, tracklist: tracklistOf(rendered), skipped });
  } catch (error) {
    report({ kind: 'failed', name, problem: messageOf(error) });
  }
}
