import { ADVICE_ON_SILENCE, type LiveState } from '../../shared/live';
import type { ShowPhase } from '../../shared/state';

/** How the live source is doing, and what to try if that is badly. */
export function statusOf(
  live: LiveState,
  phase: ShowPhase,
): { text: string; advice: string | null; isTrouble: boolean } {
  const { source, signal, problem, cover } = live;
  if (signal === 'lost') return { text: 'Lost.', advice: problem, isTrouble: true };
  if (signal === 'opening') return { text: 'Opening…', advice: null, isTrouble: false };
  if (cover === 'track') return { text: 'It is back on when this track ends.', advice: null, isTrouble: false };
  if (signal === 'sounding') {
    const text = phase === 'off' ? 'Sound is coming in. Press Go live.' : 'Sound is coming in.';
    return { text, advice: null, isTrouble: false };
  }
  const text = cover ? 'Silent. The playlist plays until there is sound.' : 'Silent.';
  return { text, advice: ADVICE_ON_SILENCE[source], isTrouble: phase !== 'off' };
}
