import type { Segment } from 'm3u8-parser';
import { toFrames } from '../../audio/format';
import { sleep } from '../../audio/timebase';
import { RemoteFailure } from '../http/failure';
import type { OpenedAudio, OpenRequest } from '../opened';
import { Heard } from '../repeats';
import { feedStream, type Pieces } from '../stream-feed';
import { fetchHls, type HlsPlaylist, parseHls, segmentsPlaylist } from './hls-playlist';
import { SegmentReader } from './hls-segment';

/** The standard has a player join a live stream this many segments from its end. */
const LIVE_EDGE = 3;
/** A cache may hand out an older playlist now and then. So many in a row are a restart. */
const STALE_READINGS = 2;
const MIN_PATIENCE_MS = 15_000;
const OPTIONS = ['-analyzeduration', '500000'];

interface Turn {
  segment: Segment;
  sequence: number;
  base: string | undefined;
  startFrame: number;
  followsBreak: boolean;
}

const turnsIn = ({ segments, mediaSequence = 0, url }: HlsPlaylist): Turn[] =>
  segments.map((segment, index) => ({
    segment,
    sequence: mediaSequence + index,
    base: url,
    startFrame: 0,
    followsBreak: false,
  }));

const targetMs = ({ targetDuration }: HlsPlaylist): number => Math.min(60, Math.max(1, targetDuration || 6)) * 1000;

function recordedTurns(playlist: HlsPlaylist, fromFrame: number): Turn[] {
  let seconds = 0;
  const turns = turnsIn(playlist).map((turn) => {
    const startFrame = toFrames(seconds);
    seconds += turn.segment.duration || 0;
    return { ...turn, startFrame };
  });
  return turns.slice(
    Math.max(
      0,
      turns.findLastIndex(({ startFrame }) => startFrame <= fromFrame),
    ),
  );
}

/** Each segment once, across reconnections too, and from the live edge again if the numbers start over. */
async function* liveTurns(first: HlsPlaylist, heard: Heard, request: OpenRequest): AsyncGenerator<Turn> {
  for (let [playlist, staleReadings] = [first, 0]; ; ) {
    const [turns, last] = [turnsIn(playlist), heard.sequence];
    const isBehind = last !== null && (turns.at(-1)?.sequence ?? last) < last;
    staleReadings = isBehind ? staleReadings + 1 : 0;
    const hasRestarted = staleReadings >= STALE_READINGS;
    const unheard = turns.filter(({ sequence }) => last === null || hasRestarted || sequence > last);
    const followsBreak = last === null || unheard[0]?.sequence !== last + 1;
    for (const [index, turn] of unheard.slice(followsBreak ? -LIVE_EDGE : 0).entries()) {
      // Before it is fetched, so that a segment which is lost is not asked for again and again.
      heard.sequence = turn.sequence;
      yield { ...turn, followsBreak: followsBreak && index === 0 };
    }
    if (playlist.endList || !playlist.url) return;
    await sleep(request.time, targetMs(playlist) / 2);
    request.signal.throwIfAborted();
    playlist = await fetchHls(playlist.url, request);
  }
}

async function* piecesOf(turns: Iterable<Turn> | AsyncIterable<Turn>, reader: SegmentReader): Pieces {
  let header: string | null = null;
  for await (const { segment, sequence, base, startFrame, followsBreak } of turns) {
    const ownHeader = JSON.stringify(segment.map ?? null);
    if (followsBreak || segment.discontinuity || ownHeader !== header) {
      yield startFrame;
      if (segment.map) yield* reader.read(segment.map, sequence, base);
    }
    header = ownHeader;
    yield* reader.read(segment, sequence, base);
  }
}

/** ffmpeg is given only the segments' bytes, so the guards hold for every address. A saved playlist has no `url`. */
export async function openHls(text: string, url: string | undefined, request: OpenRequest): Promise<OpenedAudio> {
  const playlist = await segmentsPlaylist(await parseHls(text, url), request);
  const heard = request.heard ?? new Heard();
  // A live stream that has been closed lists its last segments for good, and those are not a recording.
  const isLive =
    Boolean(playlist.url) && (!playlist.endList || (heard.sequence !== null && request.isKnownLive === true));
  if (!isLive && playlist.segments.length === 0) throw new RemoteFailure(415, 'It is a playlist that names no audio.');
  const pieces = (fromFrame: number): Pieces =>
    piecesOf(
      isLive ? liveTurns(playlist, heard, request) : recordedTurns(playlist, fromFrame),
      new SegmentReader(request),
    );
  const durationSeconds = playlist.segments.reduce((sum, { duration }) => sum + (duration || 0), 0);
  return {
    ...(await feedStream(pieces, OPTIONS, request.signal)),
    tags: isLive ? {} : { durationSeconds },
    patienceMs: Math.max(MIN_PATIENCE_MS, 3 * targetMs(playlist)),
    isLive: () => isLive,
  };
}
