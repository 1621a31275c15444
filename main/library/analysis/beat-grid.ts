import type { Grid } from '../../../shared/shape';
import { HOPS_PER_SECOND, secondsOfHop } from './onsets';
import type { Tempo } from './tempo';

/** A longer file is a mix or a show, with no one tempo. */
const MAX_SECONDS = 15 * 60;
const TEMPO_DOUBT = 0.006;
const MAX_DOUBLED_BPM = 95;
const BINS = 64;
/** Steadiness is judged for so many beats at a time. */
const WINDOW_BEATS = 8;
/** Half of the 15 ms that two tracks may be apart, less a margin. */
const MAX_SLIP_HOPS = 0.006 * HOPS_PER_SECOND;
const NEAR_HOPS = 4;
/** The beat must be this much stronger than the next strongest place between two beats. */
const MIN_LEAD = 1.15;
/** Music mostly starts on a beat. If it starts on a place with this share of the beat's weight, either may be the beat. */
const DOUBTFUL_SHARE = 0.12;

interface Line {
  /** In hops. */
  period: number;
  phase: number;
}

const sumOf = (values: Iterable<number>): number => [...values].reduce((sum, each) => sum + each, 0);

function valueAt(values: Float32Array, at: number): number {
  const whole = Math.floor(at);
  return (values[whole] ?? 0) * (1 - at + whole) + (values[whole + 1] ?? 0) * (at - whole);
}

/** The values at the given hops, laid over each other beat by beat. */
function fold(values: Float32Array, hops: readonly number[], period: number): Float64Array {
  const bins = new Float64Array(BINS + 1);
  for (const hop of hops) {
    const place = ((hop / period) % 1) * BINS;
    const [bin, value] = [Math.floor(place), values[hop] as number];
    (bins[bin] as number) += value * (1 - place + bin);
    (bins[bin + 1] as number) += value * (place - bin);
  }
  (bins[0] as number) += bins[BINS] as number;
  return bins.subarray(0, BINS);
}

/** The period at which the onsets line up best, found in ever finer steps. */
function sharpestPeriod(rises: Float32Array, rough: number): number {
  const peaks: number[] = [];
  rises.forEach((rise, hop) => {
    if (rise > (rises[hop - 1] ?? 0) && rise >= (rises[hop + 1] ?? 0)) peaks.push(hop);
  });
  const hopsPerStep = rough / rises.length;
  let best = { period: rough, sharpness: 0 };
  for (const [reach, step] of [
    [rough * TEMPO_DOUBT, 2 * hopsPerStep],
    [2 * hopsPerStep, hopsPerStep / 8],
  ] as const) {
    for (let [period, last] = [best.period - reach, best.period + reach]; period <= last; period += step) {
      const sharpness = sumOf(fold(rises, peaks, period).map((bin) => bin * bin));
      if (sharpness > best.sharpness) best = { period, sharpness };
    }
  }
  return best.period;
}

/** The mean of some beats, at an offset from each. */
function meanOver(values: Float32Array, { period, phase }: Line, first: number, beats: number, offset: number): number {
  let sum = 0;
  for (let beat = first; beat < first + beats; beat++) sum += valueAt(values, phase + beat * period + offset);
  return sum / beats;
}

/** The offset within `reach` at which those beats are strongest. */
function strongest(values: Float32Array, line: Line, first: number, beats: number, reach: number) {
  let best = { offset: 0, strength: 0 };
  for (let offset = -reach; offset <= reach; offset += 0.25) {
    const strength = meanOver(values, line, first, beats, offset);
    if (strength > best.strength) best = { offset, strength };
  }
  return best;
}

/** `null` if no one place in the beat stands out. */
function phaseOf(rises: Float32Array, thumps: Float32Array, period: number, cueIn: number): number | null {
  const beats = Math.ceil(rises.length / period);
  const near = (values: Float32Array, phase: number): number =>
    sumOf([-1, 0, 1, 2].map((offset) => meanOver(values, { period, phase }, 0, beats, offset)));
  const weights = Array.from(
    { length: Math.ceil(period) },
    (_, phase) => near(rises, phase) ** 0.5 * near(thumps, phase),
  );
  const phase = weights.indexOf(Math.max(...weights));
  const isApart = (other: number): boolean => Math.abs(Math.abs(other - phase) - period / 2) < period * 0.35;
  if (weights.some((weight, other) => isApart(other) && weight * MIN_LEAD > (weights[phase] as number))) return null;
  const start = Math.round(cueIn * HOPS_PER_SECOND);
  const opening = rises.subarray(start, start + 0.1 * HOPS_PER_SECOND);
  const startPhase = (start + opening.indexOf(Math.max(...opening))) % period;
  const atStart = Math.max(
    ...[-2, -1, 0, 1, 2].map((offset) => weights.at(Math.round(startPhase + offset) % weights.length) ?? 0),
  );
  if (isApart(startPhase) && atStart > (weights[phase] as number) * DOUBTFUL_SHARE) return null;
  return phase + strongest(rises, { period, phase }, 0, beats, NEAR_HOPS).offset;
}

/** The line moved to fit, by least squares, where the beats around it fall. */
function fitted(rises: Float32Array, line: Line): Line {
  const points = Array.from({ length: Math.floor(rises.length / line.period / WINDOW_BEATS) }, (_, window) => ({
    beat: (window + 0.5) * WINDOW_BEATS - 0.5,
    ...strongest(rises, line, window * WINDOW_BEATS, WINDOW_BEATS, NEAR_HOPS),
  })).filter(({ offset, strength }) => strength > 0 && Math.abs(offset) < NEAR_HOPS / 2);
  if (points.length < 3) return line;
  const mean = (value: (point: (typeof points)[number]) => number): number =>
    sumOf(points.map((point) => value(point) * point.strength)) / sumOf(points.map(({ strength }) => strength));
  const [beat, offset] = [mean((point) => point.beat), mean((point) => point.offset)];
  const slope =
    mean((point) => (point.beat - beat) * (point.offset - offset)) / mean((point) => (point.beat - beat) ** 2);
  return { period: line.period + slope, phase: line.phase + offset - slope * beat };
}

/** The tempo made exact, and a grid at it if the track keeps to one. */
export function gridOf(
  rises: Float32Array,
  thumps: Float32Array,
  { bpm: roughBpm, isInFours }: Tempo,
  sound: { cueIn: number; cueOut: number },
): { bpm: number; grid: Grid | null } {
  if (rises.length > MAX_SECONDS * HOPS_PER_SECOND) return { bpm: roughBpm, grid: null };
  const sharpest = sharpestPeriod(rises, (60 * HOPS_PER_SECOND) / roughBpm);
  const roughPhase = isInFours ? phaseOf(rises, thumps, sharpest, sound.cueIn) : null;
  if (roughPhase === null) {
    // Off-beats that are as strong as the beats may be beats themselves.
    const doubled = roughBpm < MAX_DOUBLED_BPM ? gridOf(rises, thumps, { bpm: 2 * roughBpm, isInFours }, sound) : null;
    return doubled?.grid ? doubled : { bpm: (60 * HOPS_PER_SECOND) / sharpest, grid: null };
  }
  const line = fitted(rises, { period: sharpest, phase: roughPhase });
  const { period, phase } = line;
  const bpm = (60 * HOPS_PER_SECOND) / period;
  const timeOf = (beat: number): number => secondsOfHop(phase + beat * period);
  const beatAt = (seconds: number): number => ((seconds - timeOf(0)) * bpm) / 60;
  const end = Math.round(beatAt(sound.cueOut));
  const usual = meanOver(rises, line, 0, end, 0);
  let first = Math.ceil(beatAt(sound.cueIn - 0.03));
  while (first < end && strongest(rises, line, first, 1, NEAR_HOPS).strength < usual / 3) first++;

  function isSteady(from: number): boolean {
    const own = strongest(rises, line, from, WINDOW_BEATS, NEAR_HOPS);
    // Hats between the beats may rise more than the kick, but weigh less.
    const standsOut = [rises, thumps].some((values) => {
      const [near, any] = [NEAR_HOPS, period / 2].map(
        (reach) => strongest(values, line, from, WINDOW_BEATS, reach).strength,
      );
      return (near as number) > (any as number) * 0.6;
    });
    return Math.abs(own.offset) <= MAX_SLIP_HOPS && own.strength > usual / 4 && standsOut;
  }
  const windows = Math.floor((end + 1 - first) / WINDOW_BEATS);
  const steady = Array.from({ length: windows }, (_, window) => isSteady(first + window * WINDOW_BEATS));
  const last = steady.lastIndexOf(true);
  if (last < 0) return { bpm, grid: null };
  const startOf = (window: number): number => Math.max(0, timeOf(first + window * WINDOW_BEATS));
  const grid = {
    bpm,
    firstBeat: startOf(0),
    confidence: steady.filter(Boolean).length / windows,
    openingEnds: startOf([...steady, false].indexOf(false)),
    closingStarts: startOf(steady.lastIndexOf(false, last) + 1),
    closingEnds: startOf(last + 1),
  };
  return { bpm, grid };
}
