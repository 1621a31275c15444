import { sincKernel, TAPS } from './sinc';
import { PCM_RATE } from './sound';

/** How much audio is kept in hand to ride out late chunks, in seconds. It grows each time that proves too little. */
export interface Cushion {
  first: number;
  max: number;
  /** How much of its growth it gives back each second, once all has been calm for a while. */
  relaxes: number;
}

/** A voice must not lag behind the music that the DJ talks over. */
export const MIC_CUSHION: Cushion = { first: 0.04, max: 0.5, relaxes: 0.0005 };
/** Nobody notices the delay of a mix that is made elsewhere, and everybody notices a hole in it. */
export const LINE_CUSHION: Cushion = { first: 0.3, max: 3, relaxes: 0 };
/** Past this, a gap in the DJ's own ears is better than a monitor that is too late to talk to. */
export const MONITOR_CUSHION: Cushion = { first: 0.035, max: 0.085, relaxes: 0.00005 };

const CHANNELS = 2;
/** After a dropout, the cushion becomes what would have prevented it, and this share of its first size on top. */
const MARGIN = 0.75;
/** Audio that was held up comes in a rush, and whatever comes this soon after a dropout is kept. */
const RUSH_SECONDS = 0.5;
const CALM_SECONDS = 30;
/** More than this over the cushion, and than the cushion's first size, is a backlog, which is cut out and not played late. */
const BACKLOG_SECONDS = 0.06;
const RAMP_SECONDS = 0.005;
const CAPACITY_SECONDS = 8;
/** Change of speed per second of excess: a card that is 300 ppm fast settles 6 ms behind. */
const STEERING = 0.05;
const MAX_SPEED_CHANGE = 0.002;
const AVERAGING_SECONDS = 1;

/**
 * Carries interleaved stereo from one clock to another: from a sound card to the mix, or from the mix to a sound card.
 * It resamples by the few parts per million that keep its fill level, so nothing is dropped or repeated and the delay
 * does not grow.
 */
export class DriftBuffer {
  /** Called when the audio is back, with how long it was away. */
  onDropout: (seconds: number) => void = () => {};
  private readonly ring: Float32Array;
  private readonly capacity: number;
  private readonly rampFrames: number;
  private cushion: number;
  private writtenFrames = 0;
  /** Of the first tap, in frames since the start. */
  private position = 0;
  private excessSeconds = 0;
  private leadSeconds = 0;
  private isFlowing = false;
  /** From 0 to `rampFrames`. */
  private level = 0;
  /** `null` unless it has run dry. */
  private dryFrames: number | null = null;
  private hasGrown = false;
  private calmSeconds = Number.POSITIVE_INFINITY;

  constructor(
    private readonly limits: Cushion,
    private readonly rate = PCM_RATE,
    capacitySeconds = CAPACITY_SECONDS,
  ) {
    this.cushion = limits.first;
    this.capacity = capacitySeconds * rate;
    this.rampFrames = Math.ceil(RAMP_SECONDS * rate);
    // The first frames are repeated at the end, so that the taps never wrap.
    this.ring = new Float32Array((this.capacity + TAPS) * CHANNELS);
  }

  get delaySeconds(): number {
    return (this.writtenFrames - this.position) / this.rate;
  }

  get cushionSeconds(): number {
    return this.cushion;
  }

  /** Audio that is sent `leadSeconds` ahead of its time is kept on top of the cushion. */
  push(samples: Float32Array, leadSeconds = 0): void {
    this.leadSeconds = leadSeconds;
    for (let rest = samples; rest.length > 0; ) {
      const at = this.writtenFrames % this.capacity;
      const piece = rest.subarray(0, (this.capacity - at) * CHANNELS);
      this.ring.set(piece, at * CHANNELS);
      if (at < TAPS) this.ring.copyWithin(this.capacity * CHANNELS, 0, TAPS * CHANNELS);
      this.writtenFrames += piece.length / CHANNELS;
      rest = rest.subarray(piece.length);
    }
  }

  /** Fills `block`. `owedFrames` are what will be asked for straight afterwards, by a clock that is catching up. */
  pull(block: Float32Array, owedFrames = 0): void {
    const frames = block.length / CHANNELS;
    const speed = this.steer(frames, this.spareFrames() - frames - owedFrames);
    let index = 0;
    for (; index < block.length && (this.isFlowing || this.level > 0); index += CHANNELS) {
      // Running dry: the last of the audio is spent on a ramp.
      if (this.isFlowing && this.spareFrames() <= this.rampFrames + 1) {
        this.isFlowing = false;
        this.dryFrames = 0;
      }
      this.level = this.isFlowing ? Math.min(this.rampFrames, this.level + 1) : Math.max(0, this.level - 1);
      this.readFrame(block, index, this.level / this.rampFrames);
      this.position += speed;
    }
    block.fill(0, index);
    if (this.dryFrames !== null) this.dryFrames += (block.length - index) / CHANNELS;
  }

  private spareFrames(): number {
    return this.writtenFrames - this.position - TAPS;
  }

  /** Given what would be left after this pull, starts or stops the flow, and returns the speed to read at. */
  private steer(frames: number, leftFrames: number): number {
    const { limits, rate } = this;
    const [seconds, left] = [frames / rate, leftFrames / rate - this.leadSeconds];
    if (this.dryFrames !== null && !this.hasGrown && left >= this.cushion) {
      this.cushion = Math.min(limits.max, left + MARGIN * limits.first);
      this.hasGrown = true;
    }
    const isStarting = !this.isFlowing && this.level === 0 && left >= this.cushion;
    const dropout = isStarting ? this.dryFrames : null;
    this.calmSeconds = dropout === null ? this.calmSeconds + seconds : 0;
    if (this.calmSeconds < RUSH_SECONDS) this.cushion = Math.min(limits.max, Math.max(this.cushion, left));
    if (this.calmSeconds > CALM_SECONDS) this.cushion = Math.max(limits.first, this.cushion - limits.relaxes * seconds);

    const excess = left - this.cushion;
    if (isStarting) {
      this.position += Math.max(0, excess) * rate;
      [this.isFlowing, this.dryFrames, this.hasGrown, this.excessSeconds] = [true, null, false, 0];
      if (dropout !== null) this.onDropout(dropout / rate);
    } else if (excess > Math.max(BACKLOG_SECONDS, limits.first)) {
      this.isFlowing = false;
    } else {
      this.excessSeconds += (excess - this.excessSeconds) * Math.min(1, seconds / AVERAGING_SECONDS);
    }
    return 1 + Math.max(-MAX_SPEED_CHANGE, Math.min(MAX_SPEED_CHANGE, this.excessSeconds * STEERING));
  }

  private readFrame(block: Float32Array, index: number, gain: number): void {
    const { ring } = this;
    const whole = Math.floor(this.position);
    const kernel = sincKernel(this.position - whole);
    let left = 0;
    let right = 0;
    for (let tap = 0, at = (whole % this.capacity) * CHANNELS; tap < TAPS; tap++, at += CHANNELS) {
      left += (ring[at] as number) * (kernel[tap] as number);
      right += (ring[at + 1] as number) * (kernel[tap] as number);
    }
    block[index] = left * gain;
    block[index + 1] = right * gain;
  }
}
