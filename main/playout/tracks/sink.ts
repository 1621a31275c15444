import type { Entry } from '../../../shared/entry';
import type { DeckGauge } from '../../audio/deck';
import type { DeckSupply, Joiner } from '../../audio/joiner';
import type { Decoder, DecodeSpec } from '../../ffmpeg/decoder';

export type Span = Omit<DecodeSpec, 'onAudio'>;

/** Where one playing of an entry goes: a deck, and the way to fill it. */
export interface Sink {
  readonly deck: DeckGauge;
  /** All that its decoders have given, and how much of that was dropped from the start. */
  readonly receivedFrames: number;
  readonly skippedFrames: number;
  /** Waiting would not make its level any more right. */
  readonly settled: boolean;
  /** It was filled under settings that have changed since. */
  readonly outdated: boolean;
  /** A second decoder can carry on from the first with no seam. */
  readonly canPark: boolean;
  /** Starts one decoder. `wrote` is told of each piece, and returns whether to carry on or wait for `resume`. */
  fill(span: Span, wrote: (hasRoom: boolean) => boolean): Promise<Decoder>;
  /** The deck has been dry for so long, which the next silence to come need not be played for. */
  forgive(frames: number): void;
  /** Ends it at a frame of its deck, with a fade, and keeps so much more decoded ahead. Only PCM can. */
  planEnd?(frame: number, fadeFrames: number, reserveFrames: number): void;
  /** Before each block. */
  tend(): void;
  end(): void;
}

/** The form in which music travels from its files to the outputs: mixed PCM, or MP3 frames as they are. */
export interface SignalPath<S extends Sink, Block> {
  joiner(supply: DeckSupply<S['deck']>): Joiner<S['deck'], Block>;
  /** `sameFile` is the sink that it follows on from, after a seek or in a cue sheet. */
  sink(entry: Entry, fromSeconds: number, sameFile: S | undefined): S;
}
