import { pipeline } from 'node:stream/promises';
import type { Input, Part } from '../ffmpeg/input';
import { openFeed } from './feed';
import type { OpenedAudio } from './opened';

const ONE_PART = 'part';
/** A stream arrives no faster than it plays, so ffmpeg must not study five seconds of it first. */
export const QUICK_START = ['-probesize', '32768', '-analyzeduration', '300000'];

/** Bytes, each part of which is announced by the frame at which it starts. */
export type Pieces = AsyncGenerator<Buffer | number>;

/** Hands ffmpeg a stream that can be read once: whole, or to a decoder part by part. */
export async function feedStream(
  piecesFrom: (frame: number) => Pieces,
  options: string[],
  signal: AbortSignal,
): Promise<Pick<OpenedAudio, 'input' | 'failure'>> {
  let pieces: Pieces | undefined;
  let nextStart: number | null = null;

  async function* bytes(isOnePart: boolean): AsyncGenerator<Buffer> {
    pieces ??= piecesFrom(0);
    // Not `for await`, which would close the stream at the end of a part.
    for (let piece = await pieces.next(); !piece.done; piece = await pieces.next()) {
      if (typeof piece.value !== 'number') {
        yield piece.value;
      } else if (isOnePart) {
        nextStart = piece.value;
        return;
      }
    }
  }

  const feed = await openFeed(({ path, response }) => pipeline(bytes(path === ONE_PART), response), signal);
  const whole: Input = { source: feed.address, options: [...feed.options, ...options], isStream: true };

  async function* parts(fromFrame: number): AsyncGenerator<Part> {
    pieces = piecesFrom(fromFrame);
    nextStart = Number((await pieces.next()).value ?? 0);
    while (nextStart !== null) {
      const startFrame: number = nextStart;
      nextStart = null;
      yield { input: { ...whole, source: feed.address + ONE_PART }, startFrame };
    }
  }
  return { input: { ...whole, parts }, failure: () => feed.failure };
}
