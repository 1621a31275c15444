import { setTimeout as sleep } from 'node:timers/promises';
import type { Entry } from '../../../shared/entry';
import type { Sound } from '../../../shared/sound';
import { titleFrom } from '../../../shared/title';
import { LIMITER_DELAY_FRAMES } from '../../audio/effects/limiter';
import { CHANNELS, toFrames, toSeconds } from '../../audio/format';
import { systemTime } from '../../audio/timebase';
import type { Chapter } from '../../ffmpeg/audio-file';
import type { Analyses } from '../../library/analysis/analyses';
import type { LoudnessStore } from '../../library/analysis/loudness-finder';
import { mixedChain } from '../../playout/chains';
import { breather } from '../../runtime/breather';
import { Stock } from '../station/stock';

/** Short, since the preview of a join shares its thread with the broadcast. */
const BLOCK_FRAMES = toFrames(0.1);
const POLL_MS = 1;

/** All that decides how a list sounds. */
export interface Treatment {
  sound: Sound;
  titleTemplate: string;
  analyses: Analyses;
  loudnessStore?: LoudnessStore;
  /** For those that play by themselves. */
  carts?: readonly (string | null)[];
}

/** A list through the mixer of a broadcast, with no clock: each block is made as soon as its decoders have caught up. */
export class MixDown {
  readonly chapters: Chapter[] = [];
  onSkipped = (_entry: Entry, _problem: string): void => {};
  private frames = 0;

  constructor(
    private readonly entries: readonly Entry[],
    private readonly treatment: Treatment,
    /** Where the first entry starts, if not at its cue point. */
    private readonly fromSeconds?: number,
  ) {}

  /** How much has been made. */
  get seconds(): number {
    return toSeconds(this.frames);
  }

  async *blocks(signal: AbortSignal): AsyncGenerator<Float32Array> {
    const { sound, titleTemplate, carts: cartFiles = [], analyses, loudnessStore } = this.treatment;
    const fresh = { played: false, priority: 0, stopAfter: false, pauseAfter: false };
    const entries = this.entries.map((entry, row) => ({ ...entry, ...fresh, id: row + 2 }));
    const stock = new Stock({ playlists: [{ id: 1, name: '', entries }], analyses, loudnessStore });
    const { carts } = stock.console;
    stock.console.sound = sound;
    if (sound.cartEveryTracks > 0) await carts.assign(cartFiles);
    let made: Float32Array = new Float32Array(0);
    let pulledFrames = 0;
    const { playout, mixer, pull } = mixedChain(
      stock,
      {
        write(block) {
          made = block;
        },
      },
      {
        trackStarted: (entry) => {
          const earliest = this.chapters.at(-1)?.startSeconds ?? 0;
          const startSeconds = this.chapters.length > 0 ? toSeconds(pulledFrames - mixer.currentFrames) : 0;
          this.chapters.push({
            title: titleFrom(titleTemplate, entry),
            startSeconds: Math.max(earliest, startSeconds),
          });
          carts.trackStarted(sound, false);
        },
        trackFailed: (entry, problem) => {
          stock.playlists.update([{ id: entry.id, problem }]);
          this.onSkipped(entry, problem);
        },
        warn() {},
      },
      systemTime,
    );
    // The limiter's delay is taken off the start, and made up at the end.
    const delayFrames = sound.ceilingDb === null ? 0 : LIMITER_DELAY_FRAMES;
    const next = (frames: number): Float32Array => {
      const early = Math.max(0, delayFrames - pulledFrames);
      pulledFrames += frames;
      pull(frames, 0, 0);
      this.frames = Math.max(0, pulledFrames - delayFrames);
      return made.subarray(early * CHANNELS);
    };
    const breathe = breather(signal);
    try {
      if (entries[0] && this.fromSeconds !== undefined) playout.play(entries[0], this.fromSeconds);
      for (;;) {
        while (!playout.caughtUp || !carts.caughtUp) await sleep(POLL_MS, null, { signal });
        if (playout.exhausted && mixer.framesLeft === 0 && !carts.sounding) break;
        yield next(Math.min(BLOCK_FRAMES, mixer.framesLeft || (playout.exhausted ? BLOCK_FRAMES : 1)));
        await breathe();
      }
      if (delayFrames > 0) yield next(delayFrames);
    } finally {
      playout.stop();
      carts.clear();
      stock.rest();
    }
  }
}
