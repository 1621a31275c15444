import type { Entry } from './entry';
import type { Shape } from './shape';
import type { Sound } from './sound';

/** A segue point that is further than this from the end brings the end forward. */
export const MAX_OVERLAP_SECONDS = 20;
const OWN_SEGUE_OVERLAP_SECONDS = 8;
/** What is this short may well end in a word, which must not be faded. */
export const JINGLE_SECONDS = 30;

export type JoinSettings = Pick<Sound, 'segue' | 'crossfadeSeconds'>;

export const shapeIn = ({ shape }: Entry, { segue }: JoinSettings): Shape | null =>
  segue === 'crossfade' ? null : shape;

/** The DJ's own point, or else the shape's. A cue sheet's track may run on from the last, so it starts at its start. */
export function cueInOf(entry: Entry, settings: JoinSettings): number {
  const found = entry.startSeconds > 0 ? 0 : (shapeIn(entry, settings)?.cueIn ?? 0);
  return entry.cueIn || (found < Math.min(entry.cueOut ?? Infinity, entry.segueAt ?? Infinity) ? found : 0);
}

export const introEndOf = (entry: Entry): number | null => entry.introEnd ?? entry.shape?.introEnd ?? null;

export type Ending = Pick<Shape, 'segue' | 'cueOut' | 'fadeOutSeconds'>;

/** `null` if nothing says where to segue. */
export function endingOf(entry: Entry, settings: JoinSettings): Ending | null {
  const found = shapeIn(entry, settings);
  const shape = found && found.segue > entry.cueIn ? found : null;
  const { segueAt } = entry;
  if (segueAt === null && entry.cueOut === null) return shape;
  const end = entry.cueOut ?? (shape && shape.cueOut >= (segueAt ?? 0) ? shape.cueOut : entry.durationSeconds);
  const wanted = segueAt ?? shape?.segue;
  if (end === null || wanted === undefined) return null;
  const segue = Math.min(wanted, end);
  const cueOut = Math.min(end, segue + (entry.cueOut === null ? OWN_SEGUE_OVERLAP_SECONDS : MAX_OVERLAP_SECONDS));
  const isJingle = end <= JINGLE_SECONDS && cueOut === end;
  return { segue, cueOut, fadeOutSeconds: isJingle ? 0 : cueOut - segue };
}
