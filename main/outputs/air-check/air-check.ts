import type { Server } from '../../../shared/server';
import type { AirCheckState } from '../../../shared/state';
import type { Cancel, Timebase } from '../../audio/timebase';
import { probeForSound, type SoundProbe } from '../../ffmpeg/sound-probe';
import type { Ledger } from './ledger';
import { Listener } from './listener';
import { type TuneIn, tuneIn } from './tune-in';

/** Time is counted in ticks, so that a freeze of our own raises no alarm. */
const TICK_MS = 500;
const ALARM_TICKS = 14;
const RETUNE_TICKS = 3;
/** Icecast finds that a listener has left only when it next writes to it, which for Vorbis takes a while. */
const RECOUNT_TICKS = 7;
const RARE_RETUNE_TICKS = 30;
/** A server's burst is full by then, so tuning in again gives the delay that most listeners have. */
const FULL_BURST_TICK = 20;
/** A harbor buffers this long, so our own silence may come back this much later. */
const ECHO_TICKS = 60;
/** Frames of silence are all alike, so only a recent one proves anything. */
const MAX_AGE_MS = 25_000;

/** A station that encodes the show again makes the same frames as we do of a silence, and of its edges. */
const TELLING_FRAMES = 25;

const FAULTS = {
  silent: 'Listeners hear silence.',
  stalled: 'Listeners are getting no audio.',
  other: 'Listeners hear something else.',
};
const NO_MOUNT = 'This server offers listeners no such mount. Give it a listen address to have it checked.';

export interface AirCheckClient {
  /** Whether the mix has had sound lately, is silent on purpose, or is silent by accident. */
  mixState(): 'sounding' | 'paused' | 'silent';
  /** The server has listed our source, so it should offer it. */
  isListed(): boolean;
  changed(state: AirCheckState): void;
}

/** Tunes in to our own stream and compares what comes back with what was sent. It only ever reports. */
export class AirCheck {
  state: AirCheckState = { kind: 'checking' };
  private ticks = 0;
  /** The tick at which each last happened. */
  private readonly last = { bytes: 0, match: 0, sound: 0, pause: -ECHO_TICKS, tuning: 0 };
  private has = { bytes: false, match: false, sound: false };
  private session: { ended: AbortController; listener: Listener; probe: SoundProbe | null; hasAudio: boolean } | null =
    null;
  private status: number | null = null;
  private cancelTick: Cancel;

  constructor(
    private readonly server: Server,
    private readonly ledger: Ledger,
    private readonly client: AirCheckClient,
    private readonly time: Timebase,
    private readonly tune: TuneIn = tuneIn,
  ) {
    this.cancelTick = time.after(TICK_MS, () => this.tick());
  }

  get readings(): ReturnType<Listener['readings']> {
    return (this.has.match ? this.session?.listener.readings(this.time.now()) : null) ?? null;
  }

  /** How many of the mount's listeners are us; `null` while the server may not have caught up with a change. */
  get ownListeners(): number | null {
    if (this.server.listenUrl && !this.has.match) return 0;
    // A server counts us before it answers.
    const mayBeCounted = this.has.bytes || this.session !== null;
    if (mayBeCounted && this.ticks - this.last.tuning < RECOUNT_TICKS) return null;
    return Number(this.session?.hasAudio ?? false);
  }

  stop(): void {
    this.cancelTick();
    this.session?.ended.abort();
  }

  private tick(): void {
    this.cancelTick = this.time.after(TICK_MS, () => this.tick());
    const ticks = ++this.ticks;
    if (this.client.mixState() === 'paused') this.last.pause = ticks;
    const isStuck = ticks - Math.max(this.last.bytes, this.last.tuning) > ALARM_TICKS;
    if (isStuck || (ticks === FULL_BURST_TICK && this.has.match)) this.session?.ended.abort();
    const wait = this.state.kind === 'unavailable' ? RARE_RETUNE_TICKS : RETUNE_TICKS;
    if (!this.session && (ticks === 1 || ticks - this.last.tuning >= wait)) void this.listen();
    const state = this.judge();
    if (JSON.stringify(state) === JSON.stringify(this.state)) return;
    this.state = state;
    this.client.changed(state);
  }

  private async listen(): Promise<void> {
    const ended = new AbortController();
    const listener = new Listener(this.server.encoding, this.ledger);
    const session: NonNullable<AirCheck['session']> = { ended, listener, probe: null, hasAudio: false };
    this.session = session;
    this.last.tuning = this.ticks;
    const note = (what: keyof AirCheck['has']): void => {
      this.has[what] = true;
      this.last[what] = this.ticks;
    };
    const onAudio = (bytes: Buffer): void => {
      session.hasAudio = true;
      this.status = 200;
      if (bytes.length === 0) return;
      note('bytes');
      const frame = listener.hear(bytes, this.time.now());
      const isTelling = this.has.match || !this.server.listenUrl || listener.distinctFrames >= TELLING_FRAMES;
      if (frame && isTelling && this.time.now() - frame.madeAt < MAX_AGE_MS) note('match');
      if (this.has.match) return session.probe?.stop();
      if (this.server.listenUrl) session.probe ??= probeForSound(() => note('sound'));
      session.probe?.write(bytes);
    };
    this.status = await this.tune(this.server, { onAudio, signal: ended.signal }).catch(() => null);
    session.probe?.stop();
    this.session = null;
    this.last.tuning = this.ticks;
  }

  private judge(): AirCheckState {
    const { has, status } = this;
    const isOverdue = (what: 'bytes' | 'match' | 'sound'): boolean => this.ticks - this.last[what] > ALARM_TICKS;
    const alarm = (fault: keyof typeof FAULTS): AirCheckState => ({ kind: 'alarm', fault, message: FAULTS[fault] });
    if (status !== null && status > 200 && status < 404) {
      return { kind: 'unavailable', message: `The server does not let Skywave listen (HTTP ${status}).` };
    }
    const mix = this.client.mixState();
    // Silence in a variable bitrate is too few bytes for a server to pass on in time.
    if (isOverdue('bytes') && mix === 'paused' && this.session?.hasAudio) return this.state;
    if (isOverdue('bytes')) {
      const isExpected = has.bytes || this.server.listenUrl !== '' || this.client.isListed();
      return isExpected ? alarm('stalled') : { kind: 'unavailable', message: NO_MOUNT };
    }
    if (this.server.listenUrl && !has.match) {
      if (isOverdue('sound') && this.ticks - this.last.pause > ECHO_TICKS) return alarm('silent');
      return { kind: has.sound ? 'flowing' : 'checking' };
    }
    if (isOverdue('match')) return this.last.bytes - this.last.match > 2 ? alarm('other') : alarm('stalled');
    if (mix === 'silent') return alarm('silent');
    return { kind: has.match ? 'heard' : 'checking' };
  }
}
