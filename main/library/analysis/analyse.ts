import { type Entry, isPartOfFile } from '../../../shared/entry';
import { UserError } from '../../../shared/errors';
import { JINGLE_SECONDS, MAX_OVERLAP_SECONDS } from '../../../shared/points';
import type { Grid, Shape } from '../../../shared/shape';
import { powerOf } from '../../audio/effects/loudness-meter';
import { framesIn, toFrames, toSeconds } from '../../audio/format';
import { systemTime } from '../../audio/timebase';
import { decode } from '../../ffmpeg/decode';
import { exactMp4Length } from '../../ffmpeg/mp4-length';
import { explainFailure } from '../../ffmpeg/probe';
import { sweepPcm } from '../../runtime/sweep';
import { openAudio } from '../../sources/open-audio';
import { type Marks, marksOf } from '../tags/marks';
import { gridOf } from './beat-grid';
import { type CuePoints, cuePointsOf } from './cue-points';
import { Envelope } from './envelope';
import { Onsets, standingOut } from './onsets';
import { tempoOf } from './tempo';

/** Onsets take memory, and what is this long has no one tempo anyway. */
const MAX_ONSET_FRAMES = toFrames(20 * 60);
const MIN_MARKED_SECONDS = 0.1;

export type Span = Pick<Entry, 'location' | 'startSeconds' | 'endSeconds'>;

export interface Analysis {
  seconds: number;
  /** In LUFS; `null` for silence. */
  loudness: number | null;
  bpm: number | null;
  shape: Shape;
  /** In base 64, a byte for each BAR_SECONDS. */
  waveform: string;
}

const rounded = (value: number, places: number): number => Number(value.toFixed(places));

/** The file's marks win, where they make sense. */
function shapeOf(heard: CuePoints, marks: Marks, seconds: number, grid: Grid | null): Shape {
  const within = (value: number | undefined, from: number, to: number): number | undefined =>
    value !== undefined && value >= from && value <= to ? value : undefined;
  const markedIn = within(marks.cueIn, 0, seconds - MIN_MARKED_SECONDS);
  const markedOut = within(
    marks.cueOut && Math.min(marks.cueOut, seconds),
    (markedIn ?? 0) + MIN_MARKED_SECONDS,
    seconds,
  );
  const cueIn = markedIn ?? within(heard.cueIn, 0, (markedOut ?? seconds) - MIN_MARKED_SECONDS) ?? 0;
  const markedSegue = within(marks.segue, cueIn + MIN_MARKED_SECONDS, markedOut ?? seconds);
  const end = markedOut ?? within(Math.max(heard.cueOut, markedSegue ?? 0), cueIn + 0.01, seconds) ?? seconds;
  const segue = markedSegue ?? within(heard.segue, cueIn + 0.01, end) ?? end;
  const cueOut = Math.min(end, segue + MAX_OVERLAP_SECONDS);
  return {
    cueIn: rounded(cueIn, 3),
    segue: rounded(segue, 5),
    cueOut: rounded(cueOut, 5),
    fadeInSeconds: within(marks.fadeInSeconds, 0, cueOut - cueIn) ?? 0,
    fadeOutSeconds:
      within(marks.fadeOutSeconds, 0, cueOut - cueIn) ?? (seconds > JINGLE_SECONDS ? rounded(cueOut - segue, 3) : 0),
    introEnd: within(marks.introEnd, cueIn + MIN_MARKED_SECONDS, cueOut) ?? null,
    isMarked: markedSegue !== undefined || markedOut !== undefined,
    grid,
  };
}

/** One decode, at low priority, feeds every analyser. Throws a UserError. */
export async function analyse(span: Span, signal = new AbortController().signal): Promise<Analysis> {
  const { location, startSeconds } = span;
  const { input, isLive } = await openAudio(location, { signal, time: systemTime });
  if (isLive()) throw new UserError('It is a live stream.');
  const endSeconds = span.endSeconds ?? (await exactMp4Length(location)) ?? Number.POSITIVE_INFINITY;
  signal.throwIfAborted();
  const [envelope, onsets] = [new Envelope(), new Onsets()];
  let frames = 0;
  const decoder = decode({
    input,
    fromFrame: toFrames(startSeconds),
    toFrame: toFrames(endSeconds),
    background: true,
    onAudio(samples) {
      envelope.push(samples);
      if (frames < MAX_ONSET_FRAMES) onsets.push(samples);
      frames += framesIn(samples);
      sweepPcm(samples);
      return true;
    },
  });
  signal.addEventListener('abort', decoder.stop);
  const marks = isPartOfFile(span) ? {} : await marksOf(location);
  const result = await decoder.result;
  signal.throwIfAborted();
  if (result.kind !== 'done' || frames === 0) throw new UserError(explainFailure(result));
  envelope.end();

  const [seconds, loudness] = [toSeconds(frames), envelope.meter.integrated];
  const found =
    loudness === null ? { cueIn: 0, segue: seconds, cueOut: seconds } : cuePointsOf(envelope.powers, powerOf(loudness));
  const heard = { ...found, segue: Math.min(found.segue, seconds), cueOut: Math.min(found.cueOut, seconds) };
  const rises = standingOut(onsets.rises);
  const tempo = loudness === null ? null : tempoOf(rises);
  const beat = tempo === null ? null : gridOf(rises, standingOut(onsets.thumps), tempo, heard);
  return {
    seconds,
    loudness: loudness && rounded(loudness, 1),
    bpm: beat && rounded(beat.bpm, 2),
    shape: shapeOf(heard, marks, seconds, beat?.grid ?? null),
    waveform: Buffer.from(envelope.waveform()).toString('base64'),
  };
}
