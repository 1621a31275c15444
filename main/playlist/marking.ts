import type { Points, Tags } from '../../shared/entry';
import { UserError } from '../../shared/errors';

const MIN_CUED_SECONDS = 0.5;

// Each gives what changes on a track, or throws a UserError.

export function cuePoints(track: Points & Tags, cueIn: number, cueOut: number | null): Partial<Points> {
  const length = track.durationSeconds ?? Number.POSITIVE_INFINITY;
  if (Math.min(cueOut ?? length, length) - cueIn < MIN_CUED_SECONDS)
    throw new UserError('The cue-in point must come at least half a second before the cue-out point.');
  const isInside = track.segueAt !== null && track.segueAt >= cueIn + MIN_CUED_SECONDS;
  return {
    segueAt: isInside ? track.segueAt : null,
    cueIn,
    cueOut: cueOut !== null && cueOut < length ? cueOut : null,
  };
}

export function seguePoint(track: Points, segueAt: number | null): Partial<Points> {
  if (segueAt !== null && segueAt < track.cueIn + MIN_CUED_SECONDS)
    throw new UserError('The next track must start at least half a second after this one does.');
  // A segue point that is dragged past the end takes the end with it.
  const isPastEnd = segueAt !== null && segueAt > (track.cueOut ?? segueAt);
  return { segueAt, ...(isPastEnd && { cueOut: segueAt }) };
}
