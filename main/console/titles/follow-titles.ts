import { isDeepStrictEqual } from 'node:util';
import type { Credit, TitleProgram } from '../../../shared/live';
import type { Cancel, Timebase } from '../../audio/timebase';
import type { Console } from '../console';
import type { Place, TitleClient } from './source';

export interface TitleChoice extends Place {
  program: Exclude<TitleProgram, 'none'>;
}

/** Passes each new title on after the delay. One that is replaced meanwhile was only tried out, and is dropped. */
export function delayed(
  console: Pick<Console, 'hearFromOutside' | 'outside'>,
  delaySeconds: () => number,
  time: Timebase,
  signal: AbortSignal,
): TitleClient {
  let [latest, cancel] = [undefined as Credit | null | undefined, undefined as Cancel | undefined];
  signal.addEventListener('abort', () => {
    cancel?.();
    console.hearFromOutside({ credit: null, problem: null });
  });
  return {
    failed: (problem) => !signal.aborted && problem !== console.outside.problem && console.hearFromOutside({ problem }),
    heard(credit) {
      if (signal.aborted) return;
      if (console.outside.problem) console.hearFromOutside({ problem: null });
      if (isDeepStrictEqual(credit, latest)) return;
      // What is playing as Skywave starts to listen is on air already.
      const seconds = latest === undefined ? 0 : delaySeconds();
      latest = credit;
      cancel?.();
      cancel = time.after(seconds * 1000, () => console.hearFromOutside({ credit }));
    },
  };
}

/** Keeps the console told of what another program plays, until the signal ends that. */
export async function followTitles(choice: TitleChoice, client: TitleClient, signal: AbortSignal): Promise<void> {
  const { TITLE_SOURCES } = await import('./registry');
  if (!signal.aborted) TITLE_SOURCES[choice.program](choice, client, signal);
}
