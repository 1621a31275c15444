import { STEP_SECONDS } from './envelope';

/** All in LU under the track's loudness, or under that of its outro. */
const EDGE_LU = 42;
const DIED_DOWN_LU = 8;
const RUNG_OUT_LU = 20;
/** A level stretch that is quieter than this is a record's hiss, not an outro. */
const QUIETEST_OUTRO_LU = 32;

const stepsIn = (seconds: number): number => Math.round(seconds / STEP_SECONDS);
const MOMENT = stepsIn(0.4);
/** An ending that dies away within this is a cold one. */
const COLD = stepsIn(2);
/** An outro is told from a fade by losing less than 1 dB between two such stretches. */
const STRETCH = stepsIn(1.5);
const STRETCHES_APART = stepsIn(2.5);
const MAX_OVERLAP = stepsIn(8);
/** A fade that is too long to overlap whole is left at this level at the latest. */
const LATEST_LU = 16;

const under = (power: number, decibels: number): number => power / 10 ** (decibels / 10);

export interface CuePoints {
  cueIn: number;
  segue: number;
  cueOut: number;
}

/** By ear, from the weighted power of each step and that of the whole track. */
export function cuePointsOf(powers: readonly number[], trackPower: number): CuePoints {
  const sums = [0];
  for (const power of powers) sums.push((sums.at(-1) as number) + power);
  const meanFrom = (step: number, length: number): number =>
    ((sums[Math.min(powers.length, step + length)] as number) - (sums[Math.max(0, step)] as number)) / length;
  const edge = under(trackPower, EDGE_LU);
  const start = powers.findIndex((power) => power > edge);
  const end = powers.findLastIndex((power) => power > edge) + 1;

  /** The end of the last moment that is above a level. A lone click does not count. */
  function lastAbove(level: number): number {
    let step = end;
    while (step > start && !((powers[step - 1] as number) > level && meanFrom(step - MOMENT, MOMENT) > level)) step--;
    return step;
  }

  function outroAfter(from: number): number | null {
    for (let step = end - STRETCH; step - STRETCHES_APART >= from; step--) {
      const [earlier, later] = [meanFrom(step - STRETCHES_APART, STRETCH), meanFrom(step, STRETCH)];
      if (later > under(earlier, 1) && later > under(trackPower, QUIETEST_OUTRO_LU)) return later;
    }
    return null;
  }

  const level = outroAfter(lastAbove(under(trackPower, DIED_DOWN_LU))) ?? trackPower;
  const [diedDown, rungOut] = [lastAbove(under(level, DIED_DOWN_LU)), lastAbove(under(level, RUNG_OUT_LU))];
  const isCold = end - diedDown < COLD && rungOut - diedDown < COLD / 4;
  const segue = isCold ? rungOut : Math.max(diedDown, Math.min(end - MAX_OVERLAP, lastAbove(under(level, LATEST_LU))));
  const cueOut = Math.min(end, segue + MAX_OVERLAP);
  // A step early, so that the ramp at the cue point is over before the first sound.
  return { cueIn: Math.max(0, start - 1) * STEP_SECONDS, segue: segue * STEP_SECONDS, cueOut: cueOut * STEP_SECONDS };
}
