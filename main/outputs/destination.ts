import { type ServerWithPassword, serverLabel } from '../../shared/server';
import type { AirCheckState, DestinationState, DestinationStatus } from '../../shared/state';
import { type Cancel, sleep, type Timebase, within } from '../audio/timebase';
import type { TitledFrame } from '../codecs/frame';
import { Ledger } from './air-check/ledger';
import type { Listener } from './air-check/listener';
import { Connection, type ConnectionClient } from './connection';
import { LinkSpeed } from './link-speed';
import { Pacer } from './pacer';
import { type Link, networkFailure, type SourceFailure, type SourceProtocol } from './protocols/protocol';

/** With what may be on its way, no more than the 10 s that AzuraCast's harbor can hold. */
const MAX_QUEUE_SECONDS = 8;
/** Room for the audio that was made before a step down to leave. */
const MAX_ADAPTIVE_QUEUE_SECONDS = 20;
/** A new connection gets this much on top of the server's own buffering, so it is kept smaller. */
const MAX_OFFLINE_QUEUE_SECONDS = 4;
/** With the call itself, a mount is taken well within a second of its release. */
const TAKEOVER_RETRY_MS = 300;
const DRAIN_STEP_MS = 50;
const CLOSE_TIMEOUT_MS = 1500;

/** Twice a second through a short outage, then ever slower. */
export function retryDelayMs(outageMs: number): number {
  return Math.min(15_000, Math.max(500, (outageMs - 30_000) / 4));
}

export const adapts = ({ adaptsBitrate, encoding }: ServerWithPassword): boolean =>
  adaptsBitrate && encoding.format === 'mp3';

export interface DestinationClient extends Pick<ConnectionClient, 'mixState'> {
  changed(status: DestinationStatus): void;
  airChecked(label: string, state: AirCheckState): void;
  warn(text: string): void;
}

/** One server's queue and retries. Nothing that happens here can hold up the show. */
export class Destination {
  readonly totals = { sentBytes: 0, droppedSeconds: 0, connections: 0, losses: 0 };
  private readonly label: string;
  private state: DestinationState = { kind: 'connecting' };
  private readonly pacer: Pacer<TitledFrame>;
  private readonly speed: LinkSpeed;
  private readonly lifetime = new AbortController();
  private connection: Connection | null = null;
  private ledger: Ledger | null = null;
  /** Of the show, which may have begun before this destination did. */
  peakListeners = 0;
  private offlineSince: number;
  private cancelRetry: Cancel | null = null;
  private isEager = false;

  constructor(
    readonly id: string,
    readonly server: ServerWithPassword,
    private readonly protocol: SourceProtocol,
    private readonly client: DestinationClient,
    private readonly time: Timebase,
  ) {
    this.label = serverLabel(server);
    this.pacer = new Pacer(time);
    this.speed = new LinkSpeed(server.encoding, adapts(server));
    this.offlineSince = time.now();
    void this.connect();
  }

  get status(): DestinationStatus {
    const { id, label, state, connection, speed } = this;
    const current = connection?.listeners ?? null;
    this.peakListeners = Math.max(this.peakListeners, current ?? 0);
    return {
      id,
      label,
      state,
      listeners: current === null ? null : { current, peak: this.peakListeners },
      airCheck: connection?.airCheck?.state ?? null,
      isSlow: speed.isSlow && connection !== null,
      reducedBitrate: speed.bitrate < this.server.encoding.bitrate ? speed.bitrate : null,
    };
  }

  /** What its encoder should make. */
  get bitrate(): number {
    return this.speed.bitrate;
  }

  get queuedSeconds(): number {
    return this.pacer.queuedSeconds;
  }

  /** All the audio that is known not to have arrived yet. */
  get backlogSeconds(): number {
    return this.pacer.queuedSeconds + (this.connection?.delivery.hiddenSeconds ?? 0);
  }

  get listenerReadings(): ReturnType<Listener['readings']> {
    return this.connection?.airCheck?.readings ?? null;
  }

  setAirCheck(isOn: boolean): void {
    if (isOn === (this.ledger !== null)) return;
    this.ledger = isOn ? new Ledger() : null;
    this.connection?.checkAgainst(this.ledger);
  }

  /** It does not ease off while its mount is in use. */
  setEager(isEager: boolean): void {
    if (isEager === this.isEager) return;
    this.isEager = isEager;
    if (isEager && this.cancelRetry) this.retryAfter(TAKEOVER_RETRY_MS);
  }

  push(frames: readonly TitledFrame[]): void {
    if (this.state.kind === 'refused' || this.state.kind === 'closed') return;
    this.ledger?.record(frames, this.time.now());
    this.pacer.push(frames);
    const onlineLimit = adapts(this.server) ? MAX_ADAPTIVE_QUEUE_SECONDS : MAX_QUEUE_SECONDS;
    this.totals.droppedSeconds += this.pacer.trim(this.connection ? onlineLimit : MAX_OFFLINE_QUEUE_SECONDS);
    this.send();
    this.watchSpeed();
  }

  /** Sends what is queued, for as long as the limit allows, and hangs up. */
  async drainAndClose(limitMs: number): Promise<void> {
    const deadline = this.time.now() + limitMs;
    const canDrain = (): boolean => this.totals.connections > 0 && !this.lifetime.signal.aborted;
    while (this.pacer.queuedSeconds > 0 && canDrain() && this.time.now() < deadline) {
      await sleep(this.time, DRAIN_STEP_MS);
      this.send();
    }
    const { connection } = this;
    this.setState({ kind: 'closed' });
    connection?.end();
    if (connection) await within(this.time, CLOSE_TIMEOUT_MS, connection.link.closed);
    this.close();
  }

  close(): void {
    this.setState({ kind: 'closed' });
    this.lifetime.abort();
    this.cancelRetry?.();
    this.connection?.link.destroy();
  }

  private send(): void {
    if (this.connection?.isOpen()) this.totals.sentBytes += this.connection.send(this.pacer.take());
  }

  private watchSpeed(): void {
    const { speed, label } = this;
    const { isSlow, bitrate } = speed;
    if (this.connection) speed.observe(this.backlogSeconds, this.time.now());
    else speed.interrupt();
    if (speed.bitrate !== bitrate) {
      const why = speed.bitrate < bitrate ? 'The link is too slow' : 'The link has kept up';
      this.client.warn(`${label}: ${why}, so the stream steps to ${speed.bitrate} kbit/s.`);
    } else if (speed.isSlow && !isSlow && !adapts(this.server)) {
      this.client.warn(
        `${label}: The link is slower than the stream, so listeners lose audio. Lower the bitrate, or let it adapt.`,
      );
    }
  }

  private async connect(): Promise<void> {
    const failure = await this.protocol.connect(this.server, this.lifetime.signal).then(
      (link) => this.stream(link),
      (error: unknown) => networkFailure(error, this.server),
    );
    if (this.state.kind === 'closed') return;
    const why = { failure: failure.kind, message: failure.message };
    // A password that has worked in this show may only be waiting for the server's login service to return.
    const needsTheDj = failure.kind === 'password' || failure.kind === 'certificate';
    if (needsTheDj && this.totals.connections === 0) return this.setState({ kind: 'refused', ...why });
    const isWaiting = this.isEager && failure.kind === 'mount-in-use';
    if (isWaiting) this.offlineSince = this.time.now();
    this.retryAfter(isWaiting ? TAKEOVER_RETRY_MS : retryDelayMs(this.time.now() - this.offlineSince));
    this.setState({ kind: 'retrying', ...why });
  }

  private retryAfter(milliseconds: number): void {
    this.cancelRetry?.();
    this.cancelRetry = this.time.after(milliseconds, () => {
      this.cancelRetry = null;
      void this.connect();
    });
  }

  private async stream(link: Link): Promise<SourceFailure> {
    const { label, client } = this;
    if (this.state.kind === 'closed') link.destroy();
    const connectionClient: ConnectionClient = {
      mixState: client.mixState,
      airChecked: (state) => client.airChecked(label, state),
      titlesRefused: (reason) => client.warn(`${label} does not take titles (${reason}). The audio is not affected.`),
    };
    this.connection = new Connection(link, this.server, this.protocol, connectionClient, this.time);
    this.connection.checkAgainst(this.ledger);
    this.totals.connections++;
    this.setState({ kind: 'live' });
    this.send();
    const failure = await link.closed;
    const { isStarved } = this.connection.delivery;
    this.connection.stopWatching();
    this.connection = null;
    this.totals.losses++;
    this.offlineSince = this.time.now();
    return (isStarved ? this.protocol.starved?.(this.server) : null) ?? failure;
  }

  private setState(state: DestinationState): void {
    if (this.state.kind === 'closed' || JSON.stringify(state) === JSON.stringify(this.state)) return;
    this.state = state;
    this.client.changed(this.status);
  }
}
