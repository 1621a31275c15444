import type { Levels } from '../../shared/state';

/** Levels come many times a second, so a reading that is this close to a whole second on is that. */
const JITTER_SECONDS = 0.25;
const JUMP_SECONDS = 1;

const stepped = (shown: number, now: number): number => (Math.abs(now - shown - 1) < JITTER_SECONDS ? shown + 1 : now);

/** What to show a second after `shown`. A counter that is read near its turn must not skip or repeat a number. */
export const aSecondOn = (shown: Levels, latest: Levels): Levels => ({
  ...latest,
  positionSeconds: stepped(shown.positionSeconds, latest.positionSeconds),
  elapsedSeconds: stepped(shown.elapsedSeconds, latest.elapsedSeconds),
});

/** A new track, a seek or the end of the show, which must not wait for the next second. */
export const isJump = (before: Levels, now: Levels): boolean =>
  before.entryId !== now.entryId ||
  Math.abs(now.positionSeconds - before.positionSeconds) > JUMP_SECONDS ||
  now.elapsedSeconds < before.elapsedSeconds;
