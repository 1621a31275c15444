import { ADVICE_ON_SILENCE, SOURCE_NAMES } from '../../../shared/live';
import { DEFAULT_SILENCE_ALARM_SECONDS } from '../../../shared/settings';
import type { Alarm } from '../../../shared/state';
import type { Timebase } from '../../audio/timebase';
import type { Programme } from '../programme';
import type { Show } from '../show';
import { Rescue } from './rescue';

/** A reconnect that is quicker than this needs no one's attention. */
const OFFLINE_ALARM_MS = 5000;
/** With the faders this far down, other music would be no louder. */
const FADED_OUT_DB = -30;

export interface DeadAirClient {
  ring(alarm: Alarm): void;
  tell(text: string): void;
}

/** Raises the alarm when listeners are not hearing the show, and calls for a rescue where that helps. */
export class DeadAirWatch {
  silenceSeconds = DEFAULT_SILENCE_ALARM_SECONDS;
  /** A show with no server has listeners too, where the command offers it on a local address. */
  watchesLocalShows = false;
  private readonly rescue: Rescue;
  private raised: Alarm | null = null;
  private isDismissed = false;
  private isOnAir = false;
  private rescuedAtSilence = 0;
  private offlineSince: number | null = null;

  constructor(
    private readonly programme: Programme,
    private readonly client: DeadAirClient,
    private readonly time: Timebase,
  ) {
    this.rescue = new Rescue(programme, client.tell, time);
  }

  get alarm(): Alarm | null {
    return this.isDismissed ? null : this.raised;
  }

  get fallbackPlaylistId(): number | null {
    return this.rescue.fallbackPlaylistId;
  }

  set fallbackPlaylistId(id: number | null) {
    this.rescue.fallbackPlaylistId = id;
  }

  get coveredPlaylistId(): number | null {
    return this.rescue.coveredPlaylistId;
  }

  get hasFallback(): boolean {
    return this.rescue.fallback !== undefined;
  }

  /** The fallback would take over from what is playing. */
  get standsBy(): boolean {
    return this.isOnAir && this.programme.order.cursor.playlistId !== this.fallbackPlaylistId && this.hasFallback;
  }

  dismiss(): void {
    this.isDismissed = true;
  }

  reset(): void {
    this.raised = null;
    this.isOnAir = false;
    this.offlineSince = null;
    this.rescue.reset();
  }

  /** After each block. An empty list may be waiting for the microphone, and has not run out. */
  look(show: Show): void {
    const { phase, playout, silentSeconds } = show;
    const { order, console } = this.programme;
    if (phase === 'stopping' || (phase === 'rehearsing' && !this.watchesLocalShows)) return this.reset();
    this.isOnAir = true;
    this.rescuedAtSilence = Math.min(this.rescuedAtSilence, silentSeconds);

    let trouble: Alarm | null = null;
    let wantsRescue = true;
    if (playout.standsBy) this.rescue.standDown();
    if (
      (playout.hasPlayed || order.entries.length > 0 || show.cover) &&
      playout.exhausted &&
      !playout.paused &&
      !console.busy
    ) {
      trouble = { kind: 'ran-out', text: 'The playlist has run out.' };
    } else if (silentSeconds >= this.silenceSeconds) {
      trouble = { kind: 'silence', text: `There has been no sound for ${this.silenceSeconds} seconds.` };
      const isAudible = console.faders.musicDb + console.faders.masterDb > FADED_OUT_DB;
      const isNew = silentSeconds - this.rescuedAtSilence >= this.silenceSeconds;
      // Without a fallback, a silence may be meant, and only the alarm is raised.
      wantsRescue = isAudible && isNew && this.hasFallback && !playout.standsBy;
    }
    if (this.rescue.look(playout, wantsRescue ? trouble : null)) {
      this.rescuedAtSilence = silentSeconds;
      if (trouble?.kind === 'ran-out') trouble = null;
    }
    // One silence is one alarm, which says what was done about it.
    if (trouble?.kind === 'silence' && this.rescue.isDeciding) trouble = null;
    this.raise(
      this.offline(show) ??
        this.inputFault(show) ??
        (trouble?.kind === 'ran-out' ? trouble : (this.rescue.cause ?? trouble)) ??
        this.airFault(show),
    );
  }

  private offline({ phase }: Show): Alarm | null {
    const now = this.time.now();
    this.offlineSince = phase === 'reconnecting' ? (this.offlineSince ?? now) : null;
    const isLong = now - (this.offlineSince ?? now) > OFFLINE_ALARM_MS;
    return isLong
      ? { kind: 'offline', text: 'The connection is down. The music carries on while Skywave reconnects.' }
      : null;
  }

  private inputFault({ cover, silentSeconds }: Show): Alarm | null {
    const { capture, isHeard } = this.programme.console.live;
    if (!capture) return null;
    const name = SOURCE_NAMES[capture.source];
    if (cover === 'lost' || cover === 'silent')
      return {
        kind: 'input',
        text: `${name} ${cover === 'lost' ? 'was lost' : 'fell silent'}. The playlist covers until it is back.`,
      };
    const isSilent = silentSeconds >= this.silenceSeconds && capture.signal === 'silent';
    const why = capture.whyLost ?? (isSilent ? ADVICE_ON_SILENCE[capture.source] : null);
    return isHeard && why
      ? { kind: 'input', text: `${name} gives no sound, and there is no music to cover. ${why}` }
      : null;
  }

  private airFault({ destinations }: Show): Alarm | null {
    for (const { label, airCheck } of destinations) {
      if (airCheck?.kind === 'alarm') return { kind: 'air-check', text: `${label}: ${airCheck.message}` };
    }
    return null;
  }

  private raise(alarm: Alarm | null): void {
    if (alarm?.text === this.raised?.text) return;
    this.raised = alarm;
    this.isDismissed = false;
    if (alarm) this.client.ring(alarm);
  }
}
