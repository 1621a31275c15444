import { type Join, joinOf } from '../../shared/join';
import type { JoinSettings } from '../../shared/points';
import { toFrames, toSeconds } from '../audio/format';
import type { Handover } from '../audio/joiner';
import type { Sink } from './tracks/sink';
import type { Track } from './tracks/track';

/** Works out how a track will give way to the next, and readies its deck for that. */
export function planJoin(track: Track<Sink>, next: Track<Sink>['entry'] | undefined, settings: JoinSettings): Join {
  const join = joinOf({ ...track.entry, cueOut: track.cueOut }, next, settings, track.positionSeconds);
  const overlapFrames = toFrames(overlapSecondsOf(join));
  if (join.kind === 'crossfade') track.sink.planEnd?.(Number.POSITIVE_INFINITY, 0, overlapFrames);
  else track.sink.planEnd?.(track.frameOf(join.cueOut), toFrames(join.fadeOutSeconds), overlapFrames);
  return join;
}

export const overlapSecondsOf = (join: Join): number =>
  join.kind === 'crossfade' ? join.seconds : join.cueOut - join.segue;

/** The same in the mixer's terms. */
export function handoverOf(join: Join, track: Track<Sink>, next: Track<Sink> | undefined): Handover {
  if (join.kind === 'crossfade') return { kind: 'crossfade', frames: toFrames(join.seconds) };
  if (join.kind === 'segue') return { kind: 'segue', atFrame: track.frameOf(join.segue) };
  const { startsAt, swapsAt, endsAt, rate, easeSeconds } = join.mix;
  // Silence that was trimmed off the new track brings its first beat nearer.
  const atFrame = track.frameOf(startsAt + toSeconds(next?.sink.skippedFrames ?? 0) / rate);
  const [swapFrame, holdFrames] = [track.frameOf(swapsAt), track.frameOf(endsAt) - atFrame];
  return { kind: 'beat', atFrame, swapFrame, rate, holdFrames, easeFrames: toFrames(easeSeconds) };
}
