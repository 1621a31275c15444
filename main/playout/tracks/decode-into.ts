import type { Entry, Tags } from '../../../shared/entry';
import { messageOf } from '../../../shared/errors';
import { isUrl } from '../../../shared/location';
import { toFrames } from '../../audio/format';
import { orAfter } from '../../audio/timebase';
import { Watchdog } from '../../audio/watchdog';
import { exactMp4Length } from '../../ffmpeg/mp4-length';
import { explainFailure, InputLog } from '../../ffmpeg/probe';
import { remoteTags } from '../../library/tags/tags';
import { HUNG } from '../../sources/file-problem';
import { DISK_PATIENCE_MS, openAudio } from '../../sources/open-audio';
import type { OpenedAudio, OpenRequest } from '../../sources/opened';
import type { Sink } from './sink';

const HANG_MS = 2500;
const REMOTE_HANG_MS = 15_000;
/** A looped list of files shorter than this would do nothing but start decoders. */
const MIN_TRACK_FRAMES = toFrames(0.05);
/** A station is decoded as it arrives, which keeps its titles beside their audio, until this much is waiting. */
const MAX_LIVE_FRAMES = toFrames(45);

export interface DecodeRequest extends OpenRequest {
  entry: Entry;
  /** Counted from the entry's start. */
  fromFrame: number;
  leadInFrom?: number;
  /** Asked when the deck is full: whether to end the decoder rather than keep it waiting. */
  parks(): boolean;
  onTags(tags: Tags): void;
  onOpened(audio: OpenedAudio): void;
}

export interface Outcome {
  /** `null` if the audio came to its end. */
  problem: string | null;
  /** The fault lay with the decoder or the connection, not with the audio. */
  isWorthRetrying: boolean;
  isLive: boolean;
  isParked?: boolean;
}

async function run(sink: Sink, request: DecodeRequest): Promise<Outcome> {
  const { deck } = sink;
  const { entry, fromFrame, signal, time } = request;
  const isRemote = isUrl(entry.location);
  const audio = await openAudio(entry.location, request);
  const endSeconds =
    entry.endSeconds ?? (isRemote ? null : await orAfter(time, DISK_PATIENCE_MS, exactMp4Length(entry.location), null));
  signal.throwIfAborted();
  request.onOpened(audio);

  const log = new InputLog(() => request.onTags(remoteTags(entry, audio, log)));
  const cueOut = toFrames(entry.startSeconds) + toFrames(entry.cueOut ?? Number.POSITIVE_INFINITY);
  const span = {
    input: audio.input,
    fromFrame: toFrames(entry.startSeconds) + fromFrame,
    leadInFrom: toFrames(entry.startSeconds) + (request.leadInFrom ?? fromFrame),
    toFrame: Math.min(toFrames(endSeconds ?? Number.POSITIVE_INFINITY), cueOut),
    onLogLine: isRemote ? log.read : undefined,
  };
  let isParked = false;
  const decoder = await sink.fill(span, (hasRoom) => {
    const wantsMore = hasRoom || (audio.isLive() && deck.bufferedFrames < MAX_LIVE_FRAMES);
    if (audio.patienceMs && audio.patienceMs !== watchdog.patienceMs) watchdog.setPatience(audio.patienceMs);
    watchdog.expect(wantsMore);
    isParked ||= !wantsMore && request.parks();
    if (isParked) decoder.stop();
    return wantsMore;
  });
  const watchdog = new Watchdog(
    time,
    isRemote || audio.input.isStream ? Math.max(REMOTE_HANG_MS, audio.patienceMs ?? 0) : HANG_MS,
    decoder.stop,
  );
  watchdog.expect(deck.hasRoom);
  if (signal.aborted) decoder.stop();
  deck.onRoom = () => {
    watchdog.expect(true);
    decoder.resume();
  };
  signal.addEventListener('abort', decoder.stop);
  const result = await decoder.result;
  deck.onRoom = () => {};
  watchdog.expect(false);

  if (isParked) return { problem: null, isWorthRetrying: true, isLive: false, isParked };
  const failure = audio.failure();
  const isWhole =
    result.kind === 'done' && (fromFrame > toFrames(entry.cueIn) || sink.receivedFrames >= MIN_TRACK_FRAMES);
  return {
    problem:
      failure?.message ?? (isWhole ? null : result.kind === 'killed' && !isRemote ? HUNG : explainFailure(result)),
    isWorthRetrying: failure !== null || result.kind === 'killed',
    isLive: audio.isLive(),
  };
}

/** Opens an entry once and runs one decoder on it, for as long as that lasts. Never rejects. */
export async function decodeInto(sink: Sink, request: DecodeRequest): Promise<Outcome> {
  const attempt = new AbortController();
  const end = (): void => attempt.abort();
  request.signal.addEventListener('abort', end);
  try {
    return await run(sink, { ...request, signal: attempt.signal });
  } catch (error) {
    return { problem: messageOf(error), isWorthRetrying: isUrl(request.entry.location), isLive: false };
  } finally {
    request.signal.removeEventListener('abort', end);
    end();
  }
}
