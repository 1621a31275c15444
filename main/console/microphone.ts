import { DriftBuffer, LINE_CUSHION, MIC_CUSHION } from '../../shared/drift-buffer';
import type { Sound } from '../../shared/sound';
import type { MicState } from '../../shared/state';
import { Gain } from '../audio/effects/gain';
import { Insert } from '../audio/effects/insert';
import { Fade, RAMP_FRAMES } from '../audio/fade';
import { CHANNELS } from '../audio/format';
import { VoiceProcessor } from '../audio/processing/voice-processor';
import type { Timebase } from '../audio/timebase';
import { Watchdog } from '../audio/watchdog';
import type { ConsoleClient } from './client';
import type { Dropouts } from './dropouts';

/** On top of the most that its cushion could ride out. */
const DEAF_MS = 1000;

export interface MicInput {
  push(samples: Float32Array): void;
  /** `isExplained` if the DJ is told why by other means. */
  disconnect(isExplained?: boolean): void;
}

/** The microphone's channel. Whoever captures the sound card connects to it; if they go quiet, it closes by itself. */
export class Microphone {
  /** Hears the input as it comes, open or closed, on the air or off it. */
  listener: ((samples: Float32Array) => void) | null = null;
  private input: { buffer: DriftBuffer; watchdog: Watchdog; voice: Insert<VoiceProcessor> | null } | null = null;
  private isOpen = false;
  private fade = new Fade(0);
  private readonly gain = new Gain();

  constructor(
    private readonly client: ConsoleClient,
    private readonly time: Timebase,
    private readonly dropouts: Dropouts,
  ) {}

  get state(): MicState {
    return this.isOpen ? 'open' : this.input ? 'closed' : 'absent';
  }

  /** Replaces any earlier input. A line input is given a far longer cushion than a voice can bear, and no processing. */
  connect(isLine = false): MicInput {
    this.input?.watchdog.expect(false);
    const cushion = isLine ? LINE_CUSHION : MIC_CUSHION;
    const watchdog = new Watchdog(this.time, DEAF_MS + cushion.max * 1000, () => this.closeOnFault());
    const voice = isLine ? null : new Insert(() => new VoiceProcessor());
    const input = { buffer: new DriftBuffer(cushion), watchdog, voice };
    input.buffer.onDropout = (seconds) => this.isOpen && this.dropouts.add(seconds, input.buffer.cushionSeconds);
    this.input = input;
    this.client.changed();
    return {
      push: (samples) => {
        if (this.input !== input) return;
        watchdog.expect(this.isOpen);
        this.listener?.(samples);
        input.buffer.push(samples);
      },
      disconnect: (isExplained = false) => {
        if (this.input !== input) return;
        if (isExplained) this.setOpen(false);
        else this.closeOnFault();
        this.input = null;
        // A fade that was cut off must not carry on into the next device's audio.
        this.fade = new Fade(0);
        this.client.changed();
      },
    };
  }

  /** Without an input it stays closed. */
  setOpen(open: boolean): void {
    this.isOpen = open && this.input !== null;
    this.input?.watchdog.expect(this.isOpen);
    this.fade.moveTo(this.isOpen ? 1 : 0, RAMP_FRAMES);
    this.client.changed();
  }

  /** `null` while it is closed. The input is read even then, so that it opens on the present. */
  render(frames: number, owedFrames: number, sound: Sound): Float32Array | null {
    const isSilent = this.fade.falling && this.fade.framesLeft === 0;
    this.gain.glideTo(sound.micGainDb, isSilent ? 0 : frames);
    if (!this.input) return null;
    const block = new Float32Array(frames * CHANNELS);
    this.input.buffer.pull(block, owedFrames);
    if (isSilent && !sound.processesVoice) return null;
    this.gain.applyTo(block);
    // It runs while the microphone is closed, so that it knows the room's noise by the first word.
    this.input.voice?.process(block, sound.processesVoice, (voice, samples) => voice.process(samples, sound));
    if (isSilent) return null;
    for (let index = 0; index < block.length && !this.fade.atUnity; index += CHANNELS) {
      const factor = this.fade.next();
      (block[index] as number) *= factor;
      (block[index + 1] as number) *= factor;
    }
    return block;
  }

  private closeOnFault(): void {
    if (this.isOpen) this.client.fail('The microphone stopped sending sound, so it was closed. The music carries on.');
    this.setOpen(false);
  }
}
