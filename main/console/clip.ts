import { ENTRY_DEFAULTS } from '../../shared/entry';
import { BED_FROM_SECONDS } from '../../shared/sound';
import { MAX_CART_SECONDS } from '../../shared/sound-limits';
import type { Deck } from '../audio/deck';
import { LoudnessMeter } from '../audio/effects/loudness-meter';
import { framesIn, toFrames, toSeconds } from '../audio/format';
import { PcmQueue } from '../audio/pcm-queue';
import { decode } from '../ffmpeg/decode';
import type { Decoder } from '../ffmpeg/decoder';
import { fileInput } from '../ffmpeg/input';
import { analyseLoudness } from '../ffmpeg/loudness';
import { explainFailure } from '../ffmpeg/probe';
import { chore } from '../library/chores';
import { sweepPcm } from '../runtime/sweep';
import { fileProblem } from '../sources/file-problem';

/** Of a long file, only this much is kept in memory. It plays while a decoder starts on the rest. */
const OPENING_FRAMES = toFrames(8);

/** A cart's audio, ready to be heard in the next block. */
export interface Clip {
  location: string;
  pieces: Float32Array[];
  /** If not, the pieces are its opening. */
  isWhole: boolean;
  seconds: number;
  lufs: number | null;
}

/** Resolves to why not, if the file cannot be a cart. */
export async function loadClip(location: string): Promise<Clip | string> {
  const problem = await fileProblem(location);
  if (problem) return problem;
  const [audio, meter] = [new PcmQueue(), new LoudnessMeter()];
  const limit = toFrames(BED_FROM_SECONDS + 1);
  const onAudio = (samples: Float32Array): boolean => {
    meter.push(samples);
    audio.push(samples);
    return true;
  };
  const outcome = await decode({ input: fileInput(location), fromFrame: 0, toFrame: limit, background: true, onAudio })
    .result;
  const { frames } = audio;
  if (outcome.kind !== 'done' || frames === 0) return explainFailure(outcome);
  if (frames < limit)
    return { location, pieces: audio.take(frames), isWhole: true, seconds: toSeconds(frames), lufs: meter.integrated };

  const seconds = (await chore('inspect', { ...ENTRY_DEFAULTS, id: 0, location })).durationSeconds ?? toSeconds(frames);
  if (seconds > MAX_CART_SECONDS + 1)
    return `A cart lasts ${MAX_CART_SECONDS / 60} minutes at most. Put it in the playlist.`;
  const lufs = (await analyseLoudness(location, new AbortController().signal)) ?? meter.integrated;
  return { location, pieces: audio.take(OPENING_FRAMES), isWhole: false, seconds, lufs };
}

/**
 * Fills a deck with a clip, again and again for as long as it loops. The opening is there when this returns. Resolves
 * to what went wrong, if the rest could not be read.
 */
export async function playClip(
  clip: Clip,
  deck: Deck,
  loops: () => boolean,
  signal: AbortSignal,
): Promise<string | null> {
  let decoder: Decoder | undefined;
  signal.addEventListener('abort', () => {
    decoder?.stop();
    deck.onRoom();
  });
  try {
    while (!signal.aborted) {
      for (const piece of clip.pieces) deck.write(piece);
      if (!clip.isWhole) {
        decoder = decode({
          input: fileInput(clip.location),
          fromFrame: clip.pieces.reduce((frames, piece) => frames + framesIn(piece), 0),
          leadInFrom: 0,
          toFrame: Number.POSITIVE_INFINITY,
          onAudio(samples) {
            sweepPcm(samples);
            return deck.write(samples);
          },
        });
        deck.onRoom = decoder.resume;
        const outcome = await decoder.result;
        if (outcome.kind !== 'done' && !signal.aborted) return explainFailure(outcome);
      }
      if (loops() && !deck.hasRoom && !signal.aborted) {
        await new Promise<void>((resolve) => {
          deck.onRoom = resolve;
        });
      }
      if (!loops()) break;
    }
    return null;
  } finally {
    deck.end();
  }
}
