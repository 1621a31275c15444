import { isOgg } from '../../shared/encoding';
import type { ServerWithPassword } from '../../shared/server';
import type { AirCheckState } from '../../shared/state';
import type { Timebase } from '../audio/timebase';
import { type Muxer, secondsOf, type TitledFrame } from '../codecs/frame';
import { STREAM_FORMATS } from '../codecs/registry';
import { AirCheck, type AirCheckClient } from './air-check/air-check';
import type { Ledger } from './air-check/ledger';
import { Delivery } from './delivery';
import type { Link, SourceProtocol, Stats } from './protocols/protocol';
import { StatsPoller } from './stats-poller';
import { TitleSender } from './title-sender';

/** Past this, audio waits in our own queue, where it is bounded and leaves at a pace that a harbor can take. */
const MAX_HIDDEN_SECONDS = 2;
const KERNEL_POLL_MS = 3000;
const DOUBTFUL_KERNEL_POLL_MS = 250;

export interface ConnectionClient extends Pick<AirCheckClient, 'mixState'> {
  titlesRefused(reason: string): void;
  airChecked(state: AirCheckState): void;
}

/** All that lasts as long as one accepted link does: its muxer, its titles, and the watch on what arrives. */
export class Connection {
  readonly delivery: Delivery;
  airCheck: AirCheck | null = null;
  /** Without the air check's own; `null` if the server does not say. */
  listeners: number | null = null;
  private readonly muxer: Muxer;
  private readonly titles: TitleSender;
  private readonly poller: StatsPoller;
  private isListed = false;
  private kernelAskedAt: number;
  private setbacks: number | null = null;

  constructor(
    readonly link: Link,
    private readonly server: ServerWithPassword,
    protocol: SourceProtocol,
    private readonly client: ConnectionClient,
    private readonly time: Timebase,
  ) {
    this.delivery = new Delivery(time);
    this.muxer = STREAM_FORMATS[server.encoding.format].muxer(server.chainsTitles);
    this.titles = new TitleSender(
      (title, signal) => protocol.sendTitle(server, title, signal),
      client.titlesRefused,
      time,
    );
    this.poller = new StatsPoller(
      (signal) => protocol.readStats(server, signal),
      (stats) => this.take(stats),
      time,
    );
    this.kernelAskedAt = time.now();
  }

  /** Whether more audio may be written now. A link that has died without a word is closed here. */
  isOpen(): boolean {
    const { delivery, link, time } = this;
    const interval = delivery.inDoubt ? DOUBTFUL_KERNEL_POLL_MS : KERNEL_POLL_MS;
    // On a shared beat, so that one reading serves every destination.
    if (Math.floor(time.now() / interval) !== Math.floor(this.kernelAskedAt / interval)) {
      this.kernelAskedAt = time.now();
      if (this.isKernelWorthAsking()) this.askKernel();
    }
    if (delivery.isDead(link.congested)) link.destroy();
    return !link.congested && delivery.hiddenSeconds < MAX_HIDDEN_SECONDS;
  }

  /** Returns how many bytes went out. */
  send(frames: readonly TitledFrame[]): number {
    const last = frames.at(-1);
    if (!last) return 0;
    const bytes = this.muxer.wrap(frames);
    if (bytes.length > 0) this.link.write(bytes);
    this.delivery.wrote(bytes.length, secondsOf(frames));
    if (!isOgg(this.server.encoding.format)) this.titles.set(last.title);
    return bytes.length;
  }

  /** `null` turns the air check off. */
  checkAgainst(ledger: Ledger | null): void {
    this.airCheck?.stop();
    const client = { mixState: this.client.mixState, changed: this.client.airChecked, isListed: () => this.isListed };
    this.airCheck = ledger && new AirCheck(this.server, ledger, client, this.time);
  }

  /** Sends what is held back, then closes. */
  end(): void {
    this.stopWatching();
    this.link.write(this.muxer.finish());
    this.link.end();
  }

  stopWatching(): void {
    this.titles.stop();
    this.poller.stop();
    this.checkAgainst(null);
  }

  /** The kernel's answer can cost a tenth of all that a plain show does. A bitrate that adapts needs every hint. */
  private isKernelWorthAsking(): boolean {
    if (!this.delivery.isVouchedFor || this.server.adaptsBitrate) return true;
    const before = this.setbacks;
    this.setbacks = this.link.setbacks();
    return this.setbacks === null || this.setbacks !== before;
  }

  private askKernel(): void {
    const { delivery } = this;
    const written = delivery.bytes;
    void this.link.unacknowledged().then((bytes) => delivery.heardFromKernel(written, bytes));
  }

  /** Returns whether to ask again soon. */
  private take(stats: Stats | null): boolean {
    this.delivery.heardFromServer(stats);
    this.isListed ||= stats?.hasSource ?? false;
    const own = this.airCheck ? this.airCheck.ownListeners : 0;
    const count = stats?.listeners ?? null;
    if (own !== null) this.listeners = count === null ? null : Math.max(0, count - own);
    return own === null || this.delivery.inDoubt || (this.server.adaptsBitrate && stats?.bytesRead !== null);
  }
}
