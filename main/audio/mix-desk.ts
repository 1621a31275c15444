import type { Faders, Sound } from '../../shared/sound';
import { FADER_RANGE } from '../../shared/sound-limits';
import { Gain, MUTE_DB, toFactor } from './effects/gain';
import { Insert } from './effects/insert';
import { Limiter } from './effects/limiter';
import { toFrames } from './format';
import { MasterProcessor } from './processing/master';

const FADER_FRAMES = toFrames(0.08);
const DUCK_ATTACK_FRAMES = toFrames(0.15);
const DUCK_RELEASE_FRAMES = toFrames(0.8);
const CART_DUCK_DB = 6;

/** Each is overwritten, and all but the music are `null` while they are silent. */
export interface DeskInputs {
  music: Float32Array;
  jingles: Float32Array | null;
  /** Carts that are talked over. */
  beds: Float32Array | null;
  mic: Float32Array | null;
}

export interface DeskOutput {
  block: Float32Array;
  /** The same before the limiter, for the clip light. */
  unlimited: Float32Array;
  /** The same without the microphone, if that was asked for. */
  monitor: Float32Array | null;
}

const faderDb = (position: number): number => (position <= FADER_RANGE[0] ? MUTE_DB : position);

function addTo(block: Float32Array, other: Float32Array | null): void {
  if (other) for (let index = 0; index < block.length; index++) (block[index] as number) += other[index] as number;
}

function duck(gain: Gain, depthDb: number): void {
  gain.glideTo(0 - depthDb, -depthDb < gain.decibels ? DUCK_ATTACK_FRAMES : DUCK_RELEASE_FRAMES);
}

/** The master fader and the limiter. */
class Bus {
  private readonly master = new Gain();
  limiter: Limiter | null = null;

  constructor({ masterDb }: Faders) {
    this.master.glideTo(faderDb(masterDb), 0);
  }

  /** Leaves `block` as it is after the fader. */
  finish(block: Float32Array, { ceilingDb, processing }: Sound, { masterDb }: Faders): Float32Array {
    this.master.glideTo(faderDb(masterDb), FADER_FRAMES);
    this.master.applyTo(block);
    // Once in the chain it stays, since taking out its delay would click.
    if (ceilingDb !== null) this.limiter ??= new Limiter(toFactor(ceilingDb));
    return this.limiter?.process(block, processing !== 'off') ?? block;
  }
}

/** Sums music, carts and microphone. The music is processed before its fader and the ducker, which that would undo. */
export class MixDesk {
  isBypassed = false;
  monitorsMusic = true;
  private readonly processor: Insert<MasterProcessor>;
  private readonly music = new Gain();
  private readonly musicDuck = new Gain();
  private readonly bedDuck = new Gain();
  private readonly musicInMonitor = new Gain();
  private readonly programme: Bus;
  private monitor: Bus | null = null;

  constructor(faders: Faders, isProcessed = false) {
    this.processor = new Insert(() => new MasterProcessor(), isProcessed);
    this.music.glideTo(faderDb(faders.musicDb), 0);
    this.programme = new Bus(faders);
  }

  get readings(): { rideDb: number; reductionDb: number } {
    const { rideDb = 0, reductionDb = 0 } = (!this.isBypassed && this.processor.effect) || {};
    return { rideDb, reductionDb: reductionDb + (this.programme.limiter?.reductionDb ?? 0) };
  }

  mix({ music: block, jingles, beds, mic }: DeskInputs, sound: Sound, faders: Faders, isMonitored = false): DeskOutput {
    const isProcessed = sound.processing !== 'off';
    this.processor.process(
      block,
      isProcessed && !this.isBypassed,
      (master, music) => master.process(music, sound),
      isProcessed,
    );
    const talkDb = mic ? sound.duckDb : 0;
    this.music.glideTo(faderDb(faders.musicDb), FADER_FRAMES);
    duck(this.musicDuck, Math.max(talkDb, jingles || beds ? CART_DUCK_DB : 0));
    if (beds) duck(this.bedDuck, talkDb);
    else this.bedDuck.glideTo(0 - talkDb, 0);
    this.music.applyTo(block);
    this.musicDuck.applyTo(block);
    if (beds) this.bedDuck.applyTo(beds);
    const heard = isMonitored ? block.slice() : null;
    this.musicInMonitor.glideTo(this.monitorsMusic ? 0 : MUTE_DB, this.monitor ? FADER_FRAMES : 0);
    if (heard) this.musicInMonitor.applyTo(heard);
    for (const bus of heard ? [block, heard] : [block]) {
      addTo(bus, beds);
      addTo(bus, jingles);
    }
    this.monitor = isMonitored ? (this.monitor ?? new Bus(faders)) : null;
    const monitor = (heard && this.monitor?.finish(heard, sound, faders)) ?? null;
    addTo(block, mic);
    return { block: this.programme.finish(block, sound, faders), unlimited: block, monitor };
  }
}
