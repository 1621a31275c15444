import type { Sound } from '../../../shared/sound';
import type { Deck } from '../deck';
import { toFrames } from '../format';
import { Gain } from './gain';
import { LoudnessMeter } from './loudness-meter';

const MAX_BOOST_DB = 24;
/** While only a file's opening has been heard, which may be its quietest part. */
const MAX_GUESSED_BOOST_DB = 6;
const GLIDE_DB_PER_SECOND = 1;
/** A running estimate wavers, and following every move of it would be heard. */
const DEAD_BAND_DB = 0.2;

export function gainToTarget(lufs: number | null, { normalize, targetLufs }: Sound): number {
  return normalize && lufs !== null ? Math.min(MAX_BOOST_DB, targetLufs - lufs) : 0;
}

/** The gain that brings one file to the target. Until its loudness is known, it goes by the audio decoded so far. */
export class TrackLevel {
  readonly gain = new Gain();
  private meter: LoudnessMeter | null = null;
  private known: number | null | undefined;
  private isWhole = false;
  private hasSounded = false;
  private aimDb = 0;

  constructor(
    /** `undefined` until it is known; `null` if it never will be, as for a URL. */
    private readonly lookUp: () => number | null | undefined,
    private readonly source: { readonly sound: Sound },
  ) {}

  /** Nothing more will be learned about it soon. */
  get settled(): boolean {
    return !this.source.sound.normalize || this.loudness() !== undefined;
  }

  readonly hear = (samples: Float32Array): void => {
    if (!this.source.sound.normalize || typeof this.loudness() === 'number') return;
    this.meter ??= new LoudnessMeter();
    this.meter.push(samples);
  };

  /** Before each block. The gain is set freely until the first sample has played, and only glides from then on. */
  steer(deck: Deck): void {
    this.hasSounded ||= deck.playedFrames > 0;
    this.isWhole ||= deck.complete;
    const loudness = this.loudness();
    const wantedDb = gainToTarget(loudness ?? this.meter?.integrated ?? null, this.source.sound);
    const aimDb = loudness === undefined && !this.isWhole ? Math.min(MAX_GUESSED_BOOST_DB, wantedDb) : wantedDb;
    if (this.hasSounded && aimDb !== 0 && Math.abs(aimDb - this.aimDb) < DEAD_BAND_DB) return;
    this.aimDb = aimDb;
    this.gain.glideTo(
      aimDb,
      this.hasSounded ? 1 + toFrames(Math.abs(aimDb - this.gain.decibels) / GLIDE_DB_PER_SECOND) : 0,
    );
  }

  private loudness(): number | null | undefined {
    this.known ??= this.lookUp();
    return this.known;
  }
}
