import type { Levels } from '../../shared/state';

/** Meters drawn more often than this would only cost more. */
const INTERVAL_SECONDS = 0.045;

/** With a monitor or a microphone, blocks are short. This passes their levels on a few at a time, with no peak lost. */
export function gatherLevels(
  send: (levels: Levels) => void,
  intervalSeconds = INTERVAL_SECONDS,
): (levels: Levels) => void {
  let held: Levels | null = null;
  let sentAt = Number.NEGATIVE_INFINITY;
  return (levels) => {
    const [left, right] = held?.peaks ?? [0, 0];
    held = {
      ...levels,
      peaks: [Math.max(left, levels.peaks[0]), Math.max(right, levels.peaks[1])],
      clipped: levels.clipped || Boolean(held?.clipped),
    };
    if (levels.elapsedSeconds > sentAt && levels.elapsedSeconds - sentAt < intervalSeconds) return;
    send(held);
    [held, sentAt] = [null, levels.elapsedSeconds];
  };
}
