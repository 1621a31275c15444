import { displayTitle, ENTRY_DEFAULTS, type Entry } from '../../shared/entry';
import { UserError } from '../../shared/errors';
import type { Sound } from '../../shared/sound';
import { CART_PADS } from '../../shared/sound-limits';
import type { CartState } from '../../shared/state';
import { Deck } from '../audio/deck';
import { gainToTarget } from '../audio/effects/track-level';
import { RAMP_FRAMES } from '../audio/fade';
import { CHANNELS, toFrames } from '../audio/format';
import type { DeskInputs } from '../audio/mix-desk';
import { Voice } from '../audio/voice';
import type { ConsoleClient } from './client';
import { type Clip, loadClip, playClip } from './clip';

/** A bed has no ending of its own to wait for, so it leaves gently. */
const BED_FADE_FRAMES = toFrames(1);

interface Pad {
  location: string;
  clip: Clip | null;
  problem: string | null;
}

interface Playing {
  /** `null` once it has been told to stop. */
  pad: Pad | null;
  voice: Voice;
  isBed: boolean;
  feeding: AbortController;
}

/** The pads for jingles and talk beds. A press is heard in the next block. */
export class Carts {
  /** By pad. */
  loops: readonly boolean[] = [];
  private pads: (Pad | null)[] = new Array(CART_PADS).fill(null);
  private playing: Playing[] = [];
  private tracksSinceCart = 0;
  private lastInRotation = -1;

  constructor(private readonly client: ConsoleClient) {}

  get state(): (CartState | null)[] {
    return this.pads.map(
      (pad) =>
        pad && {
          name: displayTitle({ title: null, location: pad.location }),
          seconds: pad.clip?.seconds ?? null,
          problem: pad.problem,
          isPlaying: this.playing.some((each) => each.pad === pad),
        },
    );
  }

  get sounding(): boolean {
    return this.playing.length > 0;
  }

  /** No decoder is behind. */
  get caughtUp(): boolean {
    return this.playing.every(({ voice: { deck } }) => deck.complete || !deck.hasRoom);
  }

  /** A pad's file as the cue player wants it. */
  entryOf(index: number): Entry | undefined {
    const clip = this.pads[index]?.clip;
    return clip ? { ...ENTRY_DEFAULTS, id: index, location: clip.location, durationSeconds: clip.seconds } : undefined;
  }

  /** Gives each pad its file. One that has it already is left alone, unless it failed to load. */
  async assign(locations: readonly (string | null)[], loaded?: Clip): Promise<void> {
    this.pads = this.pads.map((pad, index) => {
      const location = locations[index] ?? null;
      if (pad?.location === location && !pad.problem) return pad;
      if (pad) this.silence(pad);
      return location === null
        ? null
        : { location, clip: loaded?.location === location ? loaded : null, problem: null };
    });
    this.client.changed();
    for (const pad of this.pads) {
      if (!pad || pad.clip || !this.pads.includes(pad)) continue;
      const clip = await loadClip(pad.location);
      Object.assign(pad, typeof clip === 'string' ? { problem: clip } : { clip });
      this.client.changed();
    }
  }

  /** Starts a pad, or stops it if it is playing. Throws a UserError if it has nothing to play. */
  press(index: number, sound: Sound): void {
    const pad = this.pads[index];
    const idle = pad ? 'It is still loading.' : 'Nothing is loaded on this pad.';
    if (!pad?.clip) throw new UserError(`Cart ${index + 1}: ${pad?.problem ?? idle}`);
    // The clock catches up first, so that the cart starts or stops from now.
    this.client.changed();
    if (this.state[index]?.isPlaying) return this.silence(pad);
    const [deck, feeding] = [new Deck(), new AbortController()];
    deck.gain.glideTo(gainToTarget(pad.clip.lufs, sound), 0);
    this.playing.push({ pad, voice: new Voice(deck, 1), isBed: this.isBed(index), feeding });
    void playClip(pad.clip, deck, () => this.loops[index] ?? false, feeding.signal).then(
      (problem) => problem && this.client.fail(`Cart ${index + 1} ends early. ${problem}`),
    );
  }

  /** Plays a jingle over the start of a track, if one is due. One that is due waits while the DJ talks. */
  trackStarted(sound: Sound, isTalking: boolean): void {
    const { cartEveryTracks, cartInRotation } = sound;
    if (cartEveryTracks === 0 || this.tracksSinceCart++ < cartEveryTracks || isTalking || this.sounding) return;
    const isInTurn = (index: number): boolean =>
      cartInRotation === null ? !this.isBed(index) : cartInRotation === index;
    const loaded = this.pads.flatMap((pad, index) => (pad?.clip && isInTurn(index) ? index : []));
    const index = loaded.find((each) => each > this.lastInRotation) ?? loaded[0];
    if (index === undefined) return;
    this.lastInRotation = index;
    this.tracksSinceCart = 1;
    this.press(index, sound);
  }

  /** For the end of a show. */
  stop(fadeFrames = RAMP_FRAMES): void {
    for (const each of this.playing) this.fadeOut(each, fadeFrames);
    this.tracksSinceCart = 0;
  }

  /** Once no clock is left to finish their fades. */
  clear(): void {
    for (const { feeding } of this.playing.splice(0)) feeding.abort();
  }

  render(frames: number): Pick<DeskInputs, 'jingles' | 'beds'> {
    const blocks: Pick<DeskInputs, 'jingles' | 'beds'> = { jingles: null, beds: null };
    for (const { voice, isBed } of this.playing) {
      const kind = isBed ? 'beds' : 'jingles';
      blocks[kind] ??= new Float32Array(frames * CHANNELS);
      voice.mixInto(blocks[kind], 0, frames);
    }
    this.playing = this.playing.filter(({ voice }) => !voice.fadedOut && !voice.deck.finished);
    return blocks;
  }

  private isBed(index: number): boolean {
    return Boolean(this.loops[index]) || !this.pads[index]?.clip?.isWhole;
  }

  private silence(pad: Pad): void {
    const own = this.playing.find((each) => each.pad === pad);
    if (own) this.fadeOut(own, own.isBed ? BED_FADE_FRAMES : RAMP_FRAMES);
  }

  private fadeOut(playing: Playing, frames: number): void {
    playing.pad = null;
    playing.feeding.abort();
    playing.voice.fadeOut(frames);
  }
}
