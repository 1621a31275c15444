import { DEFAULT_ENCODING } from '../../shared/encoding';
import { UserError } from '../../shared/errors';
import { STOP_FADE_SECONDS } from '../../shared/sound';
import { isOnAir } from '../../shared/state';
import { mainEncodingOf, type OutputPlan } from '../outputs/outputs';
import type { Settings } from '../storage/settings';
import type { Station } from './station/station';

export function livePlan({ enabledServers, preferences }: Settings): OutputPlan {
  const { isDirect, checksAir } = preferences;
  return { targets: enabledServers, rehearsalEncoding: DEFAULT_ENCODING, isDirect, checksAir };
}

/** Starts and ends shows on the saved servers. */
export class Air {
  constructor(
    private readonly station: Station,
    private readonly settings: Settings,
  ) {}

  /** With no server ticked, it is a rehearsal. */
  async goLive(firstEntryId?: number, fromSeconds?: number): Promise<void> {
    const { station } = this;
    const plan = await this.unlockedPlan();
    if (plan.targets.length > 0 || isOnAir(station.state.phase)) await station.start(plan, firstEntryId, fromSeconds);
    else await station.rehearse(plan, firstEntryId);
  }

  /** Waits for the first server's mount, with the music held. */
  async takeOver(): Promise<void> {
    const { station } = this;
    const plan = await this.unlockedPlan();
    if (plan.targets.length === 0) throw new UserError('There is no server to take over. Add or tick one.');
    const { phase } = station.state;
    if (phase === 'live' || phase === 'reconnecting') throw new UserError('You are on air already.');
    // Its music would run on unheard.
    if (phase === 'rehearsing') await station.stop();
    await station.start({ ...plan, takesOver: true });
  }

  /** It sounds as the show would, and can turn into one without a break. */
  rehearse(firstEntryId?: number): Promise<void> {
    const plan = livePlan(this.settings);
    return this.station.rehearse({ ...plan, targets: [], rehearsalEncoding: mainEncodingOf(plan) }, firstEntryId);
  }

  /** Fades out first, if anyone is listening. */
  stop(): Promise<void> {
    const { phase } = this.station.state;
    return this.station.stop('stopped', phase === 'live' || phase === 'stopping' ? STOP_FADE_SECONDS : 0);
  }

  /** Servers whose passwords cannot be had are told of and left out. Throws a UserError if that leaves none. */
  private async unlockedPlan(): Promise<OutputPlan> {
    const { settings } = this;
    if (settings.lockedOut) await settings.unlock();
    const { lockedOut, enabledServers } = settings;
    if (lockedOut && enabledServers.length === 0) throw new UserError(lockedOut);
    if (lockedOut) this.station.notify('error', lockedOut);
    return livePlan(settings);
  }
}
