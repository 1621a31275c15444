import { type BeatMix, beatMixOf } from './beat-mix';
import { type Entry, playingSeconds, runsInto } from './entry';
import { isUrl } from './location';
import { cueInOf, type Ending, endingOf, type JoinSettings } from './points';
import { overlapOf } from './sound';

/** An overlap of more than this is shown as a fade. */
const COLD_SECONDS = 1;

/** How one track gives way to the next. The mixer, the start times and the editor all go by this. */
export type Join =
  /** Counted back from wherever the track turns out to end. At 0 it is gapless. */
  | { kind: 'crossfade'; seconds: number }
  /** The next starts at full level. */
  | ({ kind: 'segue' } & Ending)
  | ({ kind: 'beat'; mix: BeatMix } & Ending);

/** `position` is how far `from` has played, since a mix cannot start late. */
export function joinOf(from: Entry, to: Entry | undefined, settings: JoinSettings, position = 0): Join {
  if (to && runsInto(from, to) && from.segueAt === null) return { kind: 'crossfade', seconds: 0 };
  const mix = to && settings.segue === 'beat' && beatMixOf(from, to, cueInOf(to, settings));
  if (mix && position <= mix.startsAt + 1e-4)
    return { kind: 'beat', mix, segue: mix.startsAt, cueOut: mix.endsAt, fadeOutSeconds: mix.endsAt - mix.swapsAt };
  const ending = endingOf(from, settings);
  const isIntoStream = to && isUrl(to.location) && to.durationSeconds === null && from.segueAt === null;
  if (ending && !isIntoStream && position < ending.cueOut) {
    const { segue, cueOut, fadeOutSeconds } = ending;
    return { kind: 'segue', segue, cueOut, fadeOutSeconds };
  }
  // With nothing known of an ending, it is better left alone than talked over.
  const isFixed = settings.segue === 'crossfade' || isIntoStream;
  return { kind: 'crossfade', seconds: isFixed ? settings.crossfadeSeconds : 0 };
}

/** In `from`'s time: where `to` starts, and where `from` is gone. `null` if its length is unknown. */
export function spanOf(join: Join, from: Entry, to: Entry | undefined): { segue: number; cueOut: number } | null {
  if (join.kind !== 'crossfade') return join;
  const cueOut = from.cueOut ?? from.durationSeconds;
  const overlap = to ? overlapOf(join.seconds, playingSeconds(from), playingSeconds(to)) : 0;
  return cueOut === null ? null : { segue: cueOut - overlap, cueOut };
}

export type EndingKind = 'cold' | 'fade' | 'mix';

export function endingKindOf(join: Join): EndingKind | null {
  if (join.kind !== 'segue') return join.kind === 'beat' ? 'mix' : null;
  return join.cueOut - join.segue > COLD_SECONDS ? 'fade' : 'cold';
}
