import { BYTES_PER_FRAME, CHANNELS, framesIn, SAMPLE_RATE, toFrames } from '../audio/format';
import type { Decoder, DecodeSpec } from './decoder';
import { type JobResult, startJob } from './job';
import { decodeInParts } from './parts';

/** Only the first audio stream, so that cover art and video never enter. */
export const AUDIO_ONLY = ['-map', '0:a:0', '-map_metadata', '-1'];

/** ffmpeg would write each packet to a pipe by itself. This way it fills its buffer first, which holds 0.1 s. */
const FEW_WRITES = ['-flush_packets', '0'];
/** A lossy decoder needs the frames before a point to get that point right. */
const PRE_ROLL_SECONDS = 0.5;
/** After a seek in AAC, ffmpeg 9 starts up to a frame late. This fills that in, so that samples can still be counted. */
const FROM_SEEK_POINT = 'aresample=first_pts=0:min_comp=0:min_hard_comp=86400';

/** Turns a pipe's bytes, cut anywhere, into whole frames. */
export function pcmReader(): (bytes: Buffer) => Float32Array {
  let partial: Buffer = Buffer.alloc(0);
  return (bytes) => {
    const joined = partial.length > 0 ? Buffer.concat([partial, bytes]) : bytes;
    const length = joined.length - (joined.length % BYTES_PER_FRAME);
    partial = joined.subarray(length);
    const aligned = joined.byteOffset % Float32Array.BYTES_PER_ELEMENT === 0 ? joined : new Uint8Array(joined);
    return new Float32Array(aligned.buffer, aligned.byteOffset, length / Float32Array.BYTES_PER_ELEMENT);
  };
}

/** Decodes exactly the frames asked for, in the mixer's format. */
export const decode = (spec: DecodeSpec): Decoder => decodeInParts(spec, (part) => decodePart({ ...spec, ...part }));

function decodePart(spec: DecodeSpec): Decoder {
  const leadIn = spec.input.isStream ? 0 : (spec.leadInFrom ?? spec.fromFrame);
  // A whole second is a whole number of samples at any rate, so the cut below is exact.
  const seekSeconds = Math.max(0, Math.floor(leadIn / SAMPLE_RATE - PRE_ROLL_SECONDS));
  const seek = seekSeconds > 0 ? ['-ss', String(seekSeconds)] : [];
  const job = startJob({
    input: { source: spec.input.source, options: [...spec.input.options, '-threads', '1', ...seek] },
    stereoFilters: seekSeconds > 0 ? [FROM_SEEK_POINT] : [],
    outputOptions: [...AUDIO_ONLY, '-ar', String(SAMPLE_RATE), ...FEW_WRITES, '-f', 'f32le'],
    background: spec.background,
    onLogLine: spec.onLogLine,
  });
  const toPcm = pcmReader();
  let position = toFrames(seekSeconds);
  let settle: (result: JobResult | Promise<JobResult>) => void;
  const result = new Promise<JobResult>((resolve) => {
    settle = resolve;
  });
  const finish = (outcome: JobResult): void => {
    job.stop();
    settle(outcome);
  };

  job.output.on('data', (bytes: Buffer) => {
    const samples = toPcm(bytes);
    const offsetOf = (frame: number): number => Math.max(0, frame - position) * CHANNELS;
    const wanted = samples.subarray(offsetOf(spec.fromFrame), offsetOf(spec.toFrame));
    position += framesIn(samples);
    if (wanted.length > 0 && !spec.onAudio(wanted)) job.output.pause();
    if (position >= spec.toFrame) finish({ kind: 'done' });
  });
  let retry: Decoder | undefined;
  job.output.on('end', () => {
    // ffmpeg 9 can fail to seek in a FLAC that has a long silence, and then gives nothing.
    if (seekSeconds > 0 && position === toFrames(seekSeconds)) retry = decodePart({ ...spec, leadInFrom: 0 });
    settle(retry?.result ?? job.result);
  });
  return {
    result,
    resume: () => (retry ? retry.resume() : job.output.resume()),
    stop: () => (retry ? retry.stop() : finish({ kind: 'killed' })),
  };
}
