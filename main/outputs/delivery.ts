import type { Timebase } from '../audio/timebase';
import type { Stats } from './protocols/protocol';

/** Icecast brings its count of bytes up to date this often, give or take a second. */
const COUNT_INTERVAL_MS = 6000;
/** Icecast gives up on a silent source after 10 s, so waiting longer on a blocked link gains nothing. */
const STALL_MS = 10_000;
/** A gap between two looks counts only this much towards a stall: if we were frozen, the link is not at fault. */
const MAX_COUNTED_GAP_MS = 500;
const HELD_BRIEFLY_SECONDS = 0.5;
const KEPT_SECONDS = 120;

/**
 * Works out how much of what we wrote to a connection has not arrived. A write that succeeds proves nothing, since the
 * buffers on the way hold many seconds, so it goes by two witnesses: the kernel and the server. A witness that falls
 * silent makes the estimate no worse, and so never holds up a healthy stream.
 */
export class Delivery {
  bytes = 0;
  private seconds = 0;
  private readonly marks = [{ bytes: 0, seconds: 0 }];
  private kernel: { acknowledged: number; heldSeconds: number } | null = null;
  /** The server had this much audio at some time after `since`. */
  private server: { seconds: number; since: number } | null = null;
  private count: { bytes: number; polledAt: number; changedAt: number } | null = null;
  private hasSeenSource = false;
  private absences = 0;
  private stuckMs = 0;
  private lookedAt: number;
  private readonly openedAt: number;

  constructor(private readonly time: Timebase) {
    this.lookedAt = time.now();
    this.openedAt = time.now();
  }

  /** At least this much audio is still on its way. */
  get hiddenSeconds(): number {
    const { server, kernel } = this;
    const beyondKernel = server ? this.seconds - server.seconds - (this.time.now() - server.since) / 1000 : 0;
    return Math.max(0, kernel?.heldSeconds ?? 0, beyondKernel);
  }

  /** The server's last answer was bad news, so it is worth asking again soon. */
  get inDoubt(): boolean {
    return this.absences > 0 || this.hiddenSeconds > 1;
  }

  /** The server counts our bytes, and neither witness has had anything to report. */
  get isVouchedFor(): boolean {
    return this.server !== null && !this.inDoubt && (this.kernel?.heldSeconds ?? 0) <= HELD_BRIEFLY_SECONDS;
  }

  /** The server has listed us for longer than it takes to count, and has not had a byte. */
  get isStarved(): boolean {
    const { count } = this;
    return count?.bytes === 0 && !this.server && this.bytes > 0 && count.polledAt - this.openedAt >= COUNT_INTERVAL_MS;
  }

  wrote(bytes: number, seconds: number): void {
    this.bytes += bytes;
    this.seconds += seconds;
    if (this.seconds - (this.marks.at(-1)?.seconds ?? 0) < 0.1) return;
    this.marks.push({ bytes: this.bytes, seconds: this.seconds });
    while (this.seconds - (this.marks[0]?.seconds ?? this.seconds) > KEPT_SECONDS) this.marks.shift();
  }

  /** `written` is what `bytes` was when the kernel was asked. */
  heardFromKernel(written: number, unacknowledged: number | null): void {
    if (unacknowledged === null) {
      this.kernel = null;
      return;
    }
    const acknowledged = written - unacknowledged;
    if (acknowledged > (this.kernel?.acknowledged ?? 0)) this.stuckMs = 0;
    this.kernel = { acknowledged, heldSeconds: this.secondsAt(written) - this.secondsAt(acknowledged) };
  }

  heardFromServer(stats: Stats | null): void {
    if (!stats) return;
    this.hasSeenSource ||= stats.hasSource;
    this.absences = this.hasSeenSource && !stats.hasSource ? this.absences + 1 : 0;
    if (stats.bytesRead === null) return;
    const [now, before] = [this.time.now(), this.count];
    const hasMoved = before !== null && stats.bytesRead !== before.bytes;
    this.count = { bytes: stats.bytesRead, polledAt: now, changedAt: !before || hasMoved ? now : before.changedAt };
    if (hasMoved) this.stuckMs = 0;
    // A count is believed only once it has been seen to move.
    if (!hasMoved && !this.server) return;
    const since = Math.max(now - COUNT_INTERVAL_MS, hasMoved ? before.polledAt : (this.server?.since ?? 0));
    this.server = { seconds: this.secondsAt(stats.bytesRead), since };
  }

  /** To be asked often. `isCongested` is whether our own socket is backed up. */
  isDead(isCongested: boolean): boolean {
    const now = this.time.now();
    const isWaiting = isCongested || (this.kernel?.heldSeconds ?? 0) > HELD_BRIEFLY_SECONDS;
    this.stuckMs = isWaiting ? this.stuckMs + Math.min(now - this.lookedAt, MAX_COUNTED_GAP_MS) : 0;
    this.lookedAt = now;
    const { count, server } = this;
    const hasStopped = count && server && count.polledAt - count.changedAt > COUNT_INTERVAL_MS + STALL_MS;
    return this.stuckMs > STALL_MS || this.absences > 1 || Boolean(hasStopped);
  }

  private secondsAt(bytes: number): number {
    return (this.marks.findLast((mark) => mark.bytes <= bytes) ?? this.marks[0])?.seconds ?? 0;
  }
}
