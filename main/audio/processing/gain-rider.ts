import { Gain } from '../effects/gain';
import { LoudnessMeter, lufsOf } from '../effects/loudness-meter';
import { CHANNELS, framesIn, toFrames } from '../format';

const STEP_SECONDS = 0.1;
const STEP_FRAMES = toFrames(STEP_SECONDS);
const MEMORY_SECONDS = 3;
/** In decibels a second. It comes down faster than it goes up, and faster still when it is far too loud. */
const [RISE, FALL, PLUNGE] = [0.6, 1.5, 8];
const FAR_TOO_LOUD_DB = 5;
/** This far under the target is a pause or the end of a fade, and the gain holds. */
const HOLD_UNDER_DB = 24;

/** Rides the level slowly towards a loudness, as a hand on the fader would. */
export class GainRider {
  private readonly meter = new LoudnessMeter();
  private readonly gain = new Gain();
  private power: number | null = null;
  private energyBefore = 0;
  private framesLeft = STEP_FRAMES;
  private aimDb = 0;

  get gainDb(): number {
    return this.aimDb;
  }

  process(block: Float32Array, targetLufs: number, rangeDb: number): void {
    for (let at = 0; at < block.length; ) {
      const piece = block.subarray(at, at + this.framesLeft * CHANNELS);
      this.meter.push(piece);
      this.gain.applyTo(piece);
      at += piece.length;
      this.framesLeft -= framesIn(piece);
      if (this.framesLeft === 0) this.steer(targetLufs, rangeDb);
    }
  }

  private steer(targetLufs: number, rangeDb: number): void {
    const power = (this.meter.totalEnergy - this.energyBefore) / STEP_FRAMES;
    [this.energyBefore, this.framesLeft] = [this.meter.totalEnergy, STEP_FRAMES];
    if (!(lufsOf(power) > targetLufs - HOLD_UNDER_DB)) return;
    this.power = this.power === null ? power : this.power + ((power - this.power) * STEP_SECONDS) / MEMORY_SECONDS;
    // It may cut twice as far as it boosts, since what is too loud cannot be left to the limiter.
    const offDb = Math.max(-2 * rangeDb, Math.min(rangeDb, targetLufs - lufsOf(this.power))) - this.aimDb;
    const fall = offDb < -FAR_TOO_LOUD_DB ? PLUNGE : FALL;
    this.aimDb += Math.max(-fall * STEP_SECONDS, Math.min(RISE * STEP_SECONDS, offDb));
    this.gain.glideTo(this.aimDb, STEP_FRAMES);
  }
}
