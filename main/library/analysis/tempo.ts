import FFT from 'fft.js';
import { HOPS_PER_SECOND } from './onsets';

const SEGMENT = 4096;
const MAX_SEGMENTS = 60;
const [SLOWEST_BPM, FASTEST_BPM] = [70, 190];
const LIKELIEST_BPM = 122;
const MIN_SECONDS = 5;
/** Noise, speech and held tones stay under this. */
const MIN_PULSE = 0.06;
/** A stretch counts if it has so many onsets of such a height, which the ripple of a held tone never does. */
const [MIN_HITS, MIN_RISE] = [8, 1.5];

/** Lags in beats at which music repeats itself, in bars of four and of three. */
const METRES = [
  [0.5, 1, 2, 4, 8, 16],
  [0.5, 1, 3, 6, 12],
  [1 / 3, 1, 2, 4, 8, 16],
];
const METRE_ODDS = [1, 0.92, 0.97];

/** The likeness of the onsets to themselves at each lag, with each part of the track counting the same. */
function selfLikeness(onsets: Float32Array): Float64Array {
  const fft = new FFT(2 * SEGMENT);
  const [padded, spectrum, lags] = [2, 4, 4].map((size) => new Float64Array(size * SEGMENT)) as [
    Float64Array,
    Float64Array,
    Float64Array,
  ];
  const sum = new Float64Array(SEGMENT);
  const step = Math.max(SEGMENT / 2, Math.ceil(onsets.length / MAX_SEGMENTS));
  let segments = 0;
  for (let from = 0; from === 0 || from + SEGMENT * 0.75 < onsets.length; from += step) {
    const part = onsets.subarray(from, from + SEGMENT);
    const mean = part.reduce((total, each) => total + each, 0) / part.length;
    if (
      part.filter((rise, at) => rise > MIN_RISE && rise > (part[at - 1] ?? 0) && rise >= (part[at + 1] ?? 0)).length <
      MIN_HITS
    )
      continue;
    padded.fill(0).set(part.map((each, at) => (each + (part[at - 1] ?? 0) / 2 + (part[at + 1] ?? 0) / 2) / 2 - mean));
    fft.realTransform(spectrum, padded);
    fft.completeSpectrum(spectrum);
    for (let at = 0; at < spectrum.length; at += 2) {
      spectrum[at] = (spectrum[at] as number) ** 2 + (spectrum[at + 1] as number) ** 2;
      spectrum[at + 1] = 0;
    }
    fft.inverseTransform(lags, spectrum);
    for (let lag = 0; lag < part.length; lag++) (sum[lag] as number) += (lags[2 * lag] as number) / (lags[0] as number);
    segments++;
  }
  return sum.map((each) => each / Math.max(1, segments));
}

export interface Tempo {
  /** To about a quarter of a percent. */
  bpm: number;
  /** It counts in twos and fours, as a beat mix does. Triplets are also what a tempo that is a third out looks like. */
  isInFours: boolean;
}

/** `null` where there is no pulse. */
export function tempoOf(onsets: Float32Array): Tempo | null {
  if (onsets.length < MIN_SECONDS * HOPS_PER_SECOND) return null;
  const likeness = selfLikeness(onsets);
  const at = (lag: number): number => {
    const whole = Math.floor(lag);
    return (likeness[whole] ?? 0) * (1 - lag + whole) + (likeness[whole + 1] ?? 0) * (lag - whole);
  };
  let best = { bpm: 0, pulse: 0, score: 0, isInFours: false };
  for (let bpm = SLOWEST_BPM; bpm <= FASTEST_BPM; bpm *= 1.0005) {
    const beat = (60 * HOPS_PER_SECOND) / bpm;
    const pulses = METRES.map(
      (lags, metre) =>
        ((METRE_ODDS[metre] as number) * lags.reduce((sum, beats) => sum + at(beats * beat), 0)) / lags.length,
    );
    const pulse = Math.max(...pulses);
    const score = pulse * Math.exp(-0.5 * (Math.log2(bpm / LIKELIEST_BPM) / 1.2) ** 2);
    if (score > best.score) best = { bpm, pulse, score, isInFours: pulses[0] === pulse };
  }
  return best.pulse > MIN_PULSE ? best : null;
}
