import type { Cancel, Timebase } from '../audio/timebase';
import type { DeadAirWatch } from './fallback/dead-air';
import { NextRound } from './next-round';
import type { Programme } from './programme';
import type { EndReason, Show } from './show';

const RETRY_MS = 15_000;
const HANDOVER_FADE_SECONDS = 3;

type Kept = Programme & { readonly deadAir: DeadAirWatch; readonly endsWithList: boolean };

/** Why a show should end by itself now, if it should. It never cuts off the microphone or a cart. */
function reasonToEnd({ destinations, playout }: Show, { console, order, endsWithList }: Kept): EndReason | null {
  if (destinations.length > 0 && destinations.every(({ state }) => state.kind === 'refused')) return 'refused';
  if (console.busy) return null;
  if (playout.hold === 'stop') return 'signed-off';
  if (!endsWithList || console.live.capture || !playout.exhausted) return null;
  if (!playout.hasPlayed) return order.entries.length > 0 ? 'nothing-playable' : null;
  // A loop is only exhausted when its files have gone, and they may come back.
  return order.cursor.loop ? null : 'finished';
}

/** What a show needs when no one is watching it. */
export class Upkeep {
  private readonly nextRound: NextRound;
  private cancelWait: Cancel | undefined;
  private isStopped = false;

  constructor(
    private readonly programme: Kept,
    private readonly time: Timebase,
  ) {
    this.nextRound = new NextRound(programme, time);
    void this.retryProblems();
  }

  /** After each block. */
  look(show: Show): void {
    const reason = reasonToEnd(show, this.programme);
    if (reason) show.end(reason);
    else if (show.playout.handsOver) this.handOverIfDue(show);
    this.programme.deadAir.look(show);
    this.nextRound.look(show.playout);
  }

  stop(): void {
    this.isStopped = true;
    this.cancelWait?.();
    this.programme.deadAir.reset();
  }

  /** What has no end that is known, as a live set or a relay, fades at once. */
  private handOverIfDue(show: Show): void {
    const { nowPlaying, positionSeconds } = show.playout;
    const { busy, live } = this.programme.console;
    const length = nowPlaying ? nowPlaying.durationSeconds : live.isHeard ? null : 0;
    const left = length === null ? HANDOVER_FADE_SECONDS : Math.max(0, length - positionSeconds);
    if (left <= HANDOVER_FADE_SECONDS && !busy) show.end('handed-over', left);
  }

  /** Gives missing files, hung disks and dead URLs another chance, again and again. */
  private async retryProblems(): Promise<void> {
    const { inspector, order } = this.programme;
    await inspector.lookForMended(order.entries);
    if (this.isStopped) return;
    this.cancelWait = this.time.after(RETRY_MS, async () => {
      await Promise.all([inspector.retryOneUrl(order.entries), inspector.retryHung(order.entries)]);
      await this.retryProblems();
    });
  }
}
