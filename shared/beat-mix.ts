import type { Entry } from './entry';
import { MAX_OVERLAP_SECONDS } from './points';
import type { Grid, Shape } from './shape';

const MAX_STRETCH = 0.06;
/** What the measuring of two tempos may add to that. */
const STRETCH_MARGIN = 0.0005;
const MIN_CONFIDENCE = 0.6;
/** Both must be this long for the mix of 32 beats. */
const LONG_TRACK_SECONDS = 120;
/** The most of the old track's ending that a mix may leave out, and of the new one's opening that may lie before its beat. */
const MAX_LOST_SECONDS = 8;
const MAX_LEAD_SECONDS = 4;
/** Changes of speed for each second: one that no one hears, and the most that a short track is given. */
const [GENTLE_EASE, STEEPEST_EASE] = [0.002, 0.01];

export interface BeatMix {
  /** In the old track: where the new one starts, where the bass changes hands, and where the old one is gone. */
  startsAt: number;
  swapsAt: number;
  endsAt: number;
  beats: number;
  /** How fast the new one plays during the mix, and how long it then takes to get back to its own tempo. */
  rate: number;
  easeSeconds: number;
}

type Gridded = Shape & { grid: Grid };

const isSteady = (shape: Shape | null): shape is Gridded => (shape?.grid?.confidence ?? 0) >= MIN_CONFIDENCE;

/**
 * With its first beat moved on to the start of a bar, where other software has said which beat that is. The beats stay
 * ours, since decoders differ by some 25 ms on where an MP3 starts.
 */
function onTheBar({ shape, downbeat, bpm }: Entry): Shape | null {
  if (!shape?.grid || downbeat === null || Math.abs((bpm ?? 0) / shape.grid.bpm - 1) > 0.005) return shape;
  const { grid } = shape;
  const beats = Math.round(((downbeat - grid.firstBeat) * grid.bpm) / 60);
  return { ...shape, grid: { ...grid, firstBeat: grid.firstBeat + ((((beats % 4) + 4) % 4) * 60) / grid.bpm } };
}

/** The end of the last phrase, or failing that the last bar, before the track dies down. */
function lastPhraseEnd({ grid, segue }: Gridded): number | undefined {
  const beat = 60 / grid.bpm;
  const beats = (Math.min(grid.closingEnds, segue + 2 * beat) - grid.firstBeat) / beat + 0.01;
  const ends = [32, 16, 8, 4].map((phrase) => grid.firstBeat + Math.floor(beats / phrase) * phrase * beat);
  return ends.find((end) => segue - end <= MAX_LOST_SECONDS);
}

/** `null` unless it is sure to sound right. Bars are counted from each track's first beat. */
export function beatMixOf(from: Entry, to: Entry, toCueIn: number): BeatMix | null {
  const [old, fresh] = [onTheBar(from), onTheBar(to)];
  if (!isSteady(old) || !isSteady(fresh) || old.isMarked || from.segueAt !== null || from.cueOut !== null) return null;
  const rate = [1, 2, 0.5]
    .map((times) => (old.grid.bpm * times) / fresh.grid.bpm)
    .find((each) => Math.abs(each - 1) <= MAX_STRETCH + STRETCH_MARGIN);
  const endsAt = lastPhraseEnd(old);
  const bar = 240 / fresh.grid.bpm;
  const firstBeat = fresh.grid.firstBeat + Math.max(0, Math.ceil((toCueIn - 0.05 - fresh.grid.firstBeat) / bar)) * bar;
  if (rate === undefined || endsAt === undefined || firstBeat - toCueIn > MAX_LEAD_SECONDS) return null;

  const freshEnds = Math.min(fresh.segue, to.segueAt ?? Infinity, to.cueOut ?? Infinity);
  const isLong = Math.min(old.segue, freshEnds) >= LONG_TRACK_SECONDS;
  for (const beats of isLong ? [32, 16] : [16]) {
    const seconds = (beats * 60) / old.grid.bpm;
    const startsAt = endsAt - seconds - (firstBeat - toCueIn) / rate;
    const freshAlone = firstBeat + seconds * rate;
    const stretch = Math.abs(rate - 1);
    const isSure =
      endsAt - seconds >= old.grid.closingStarts - 0.01 &&
      freshAlone <= fresh.grid.openingEnds + 0.01 &&
      startsAt > Math.max(from.cueIn, old.cueIn) + 1 &&
      endsAt - startsAt <= MAX_OVERLAP_SECONDS &&
      freshAlone + stretch / STEEPEST_EASE < freshEnds;
    if (!isSure) continue;
    // It should be back at its own tempo before it is mixed out in its turn.
    const room = (lastPhraseEnd(fresh) ?? freshEnds) - (freshEnds >= LONG_TRACK_SECONDS ? 8 : 4) * bar - freshAlone - 1;
    const easeSeconds = Math.max(stretch / STEEPEST_EASE, Math.min(stretch / GENTLE_EASE, room / Math.max(1, rate)));
    return { startsAt, swapsAt: endsAt - seconds / 2, endsAt, beats, rate, easeSeconds };
  }
  return null;
}

/** How much sooner the new track ends for having been played faster. */
export const secondsGainedBy = ({ rate, startsAt, endsAt, easeSeconds }: BeatMix): number =>
  (rate - 1) * (endsAt - startsAt + easeSeconds / 2);
