import { SILENCE_LUFS } from '../audio/effects/loudness-meter';
import { AUDIO_ONLY } from './decode';
import { fileInput } from './input';
import { startJob } from './job';

/** The integrated loudness of a file as the mixer would get it, at low priority; `null` for silence or on a failure. */
export async function analyseLoudness(file: string, signal: AbortSignal): Promise<number | null> {
  if (signal.aborted) return null;
  let lufs = SILENCE_LUFS;
  const job = startJob({
    input: fileInput(file),
    stereoFilters: ['ebur128=framelog=verbose'],
    outputOptions: [...AUDIO_ONLY, '-f', 'null'],
    background: true,
    onLogLine(line) {
      lufs = Number(/^ +I: +(-?[\d.]+) LUFS/.exec(line)?.[1] ?? lufs);
    },
  });
  signal.addEventListener('abort', job.stop);
  job.output.resume();
  const { kind } = await job.drained;
  return kind === 'done' && lufs > SILENCE_LUFS ? lufs : null;
}
