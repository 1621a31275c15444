import type { Entry } from '../../../shared/entry';
import { isUrl } from '../../../shared/location';
import { shapeIn } from '../../../shared/points';
import type { Sound } from '../../../shared/sound';
import { Deck } from '../../audio/deck';
import type { TrackLevel } from '../../audio/effects/track-level';
import { RAMP_FRAMES } from '../../audio/fade';
import { toFrames } from '../../audio/format';
import { type Edges, Intake } from '../../audio/intake';
import { PcmStore } from '../../audio/pcm-store';
import { decode } from '../../ffmpeg/decode';
import type { Decoder } from '../../ffmpeg/decoder';
import { sweepPcm } from '../../runtime/sweep';
import type { Sink, Span } from './sink';

/** Silence is trimmed only at the ends of a local file, and not where the DJ has set a cue point. */
function edgesOf(entry: Entry, from: number, sound: Sound): Edges {
  const { location, startSeconds, endSeconds, cueIn, cueOut } = entry;
  const mayTrim = sound.trimSilence && !isUrl(location);
  const shape = shapeIn(entry, sound);
  const fadeIn = from === shape?.cueIn ? toFrames(shape.fadeInSeconds) : 0;
  return {
    trimsStart: mayTrim && startSeconds + from === 0,
    trimsEnd: mayTrim && endSeconds === null && cueOut === null,
    rampInFrames: Math.max(fadeIn, cueIn > 0 ? RAMP_FRAMES : 0),
    rampsOutAfter: cueOut === null ? null : toFrames(cueOut) - toFrames(from),
  };
}

/** An entry decoded for the mixer. */
export class PcmSink extends Intake implements Sink {
  readonly canPark = true;
  private readonly isTrimmed: boolean;

  constructor(
    entry: Entry,
    fromSeconds: number,
    readonly level: TrackLevel,
    private readonly source: { readonly sound: Sound },
  ) {
    super(new Deck(level.gain, new PcmStore()), edgesOf(entry, fromSeconds, source.sound), level.hear);
    this.isTrimmed = source.sound.trimSilence;
  }

  get settled(): boolean {
    return this.deck.complete || this.level.settled;
  }

  get outdated(): boolean {
    return this.isTrimmed !== this.source.sound.trimSilence;
  }

  async fill(span: Span, wrote: (hasRoom: boolean) => boolean): Promise<Decoder> {
    const onAudio = (samples: Float32Array): boolean => {
      sweepPcm(samples);
      return wrote(this.write(samples));
    };
    return decode({ ...span, onAudio });
  }

  planEnd(frame: number, fadeFrames: number, reserveFrames: number): void {
    this.deck.endAt(frame, fadeFrames);
    this.deck.reserveFrames = reserveFrames;
  }

  tend(): void {
    this.topUp();
    this.level.steer(this.deck);
  }
}
