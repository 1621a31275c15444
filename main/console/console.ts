import type { Credit } from '../../shared/live';
import { type Faders, type Sound, UNTOUCHED_SOUND } from '../../shared/sound';
import type { StationState } from '../../shared/state';
import { DEFAULT_TITLE_TEMPLATE, titleFrom } from '../../shared/title';
import type { Timebase } from '../audio/timebase';
import { cleanText } from '../codecs/text/tag-text';
import { Carts } from './carts';
import type { ConsoleClient } from './client';
import { Dropouts } from './dropouts';
import { LiveInput } from './live/live-input';
import { Microphone } from './microphone';

/** Takes the mix without the microphone, block by block, for the DJ's ears. A block may come ahead of its time. */
export type Monitor = (block: Float32Array, leadSeconds: number) => void;

/** The controls under the DJ's hands, which stay as they are from one show to the next. */
export class Console {
  sound: Sound = UNTOUCHED_SOUND;
  titleTemplate = DEFAULT_TITLE_TEMPLATE;
  readonly microphone: Microphone;
  readonly live: LiveInput;
  readonly carts: Carts;
  readonly dropouts: Dropouts;
  /** What other software says it is playing, or why it says nothing. */
  outside: { credit: Credit | null; problem: string | null } = { credit: null, problem: null };
  private bypasses = false;
  private ears: Monitor | null = null;
  private override: string | null = null;
  private positions: Faders = { musicDb: 0, masterDb: 0 };

  constructor(
    private readonly client: ConsoleClient & { looked?(): void },
    time: Timebase,
  ) {
    this.dropouts = new Dropouts(client.warn, time);
    this.microphone = new Microphone(client, time, this.dropouts);
    this.live = new LiveInput({ changed: client.changed, looked: () => client.looked?.() }, time, this.dropouts);
    this.carts = new Carts(client);
  }

  get faders(): Faders {
    return this.positions;
  }

  get isBypassed(): boolean {
    return this.bypasses;
  }

  get monitor(): Monitor | null {
    return this.ears;
  }

  get titleOverride(): string | null {
    return this.override;
  }

  get outsideTitle(): string | null {
    const { credit } = this.outside;
    return credit && titleFrom(this.titleTemplate, { ...credit, customTitle: null, location: '' });
  }

  get state(): Pick<StationState, 'mic' | 'micDropouts' | 'carts' | 'faders' | 'isBypassed' | 'titleOverride'> {
    return {
      mic: this.microphone.state,
      micDropouts: this.dropouts.total,
      carts: this.carts.state,
      faders: this.positions,
      isBypassed: this.bypasses,
      titleOverride: this.override,
    };
  }

  /** Something other than the music is on air. */
  get busy(): boolean {
    return this.microphone.state === 'open' || this.carts.sounding;
  }

  setMonitor(monitor: Monitor | null): void {
    // The clock catches up first, so that a new monitor is not sent the time since the last tick.
    this.client.changed();
    this.ears = monitor;
  }

  setFaders(change: Partial<Faders>): void {
    this.positions = { ...this.positions, ...change };
    this.client.changed();
  }

  setBypassed(isBypassed: boolean): void {
    this.bypasses = isBypassed;
    this.client.changed();
  }

  /** An empty one goes back to the tracks' titles. */
  overrideTitle(title: string): void {
    this.override = cleanText(title);
    this.client.changed();
  }

  hearFromOutside(change: Partial<Console['outside']>): void {
    // The clock catches up first, so that the title is not given to what has played since its last tick.
    this.client.changed();
    if (change.problem && change.problem !== this.outside.problem) this.client.warn(`Titles: ${change.problem}`);
    this.outside = { ...this.outside, ...change };
    this.client.changed();
  }

  /** For the end of a show: the next must not open on a live microphone. */
  hush(fadeFrames?: number): void {
    this.microphone.setOpen(false);
    this.carts.stop(fadeFrames);
  }
}
