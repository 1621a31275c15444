import { type Encoding, keyOf } from '../../shared/encoding';
import { UserError } from '../../shared/errors';
import { serverLabel } from '../../shared/server';
import type { Timebase } from '../audio/timebase';
import type { TitledFrame } from '../codecs/frame';
import { startEncoder, startSpliceableEncoder } from '../ffmpeg/encode';
import { loadFluent } from '../ffmpeg/fluent';
import { locateFfmpeg } from '../ffmpeg/locate';
import { AdaptiveEncoder } from './adaptive-encoder';
import { adapts, type Destination, type DestinationClient } from './destination';
import { Destinations, type Target } from './destinations';
import { Encoder } from './encoder';

export interface OutputPlan {
  /** None makes a rehearsal. */
  targets: Target[];
  /** What the preview server carries when there is no target whose bytes it could share. */
  rehearsalEncoding: Encoding;
  /** MP3 files go out as they are, and no encoder runs. It holds for a whole show. */
  isDirect?: boolean;
  checksAir?: boolean;
  /** Another DJ has the first server. It is called often, and the others wait for it. */
  takesOver?: boolean;
}

export interface OutputsClient extends DestinationClient {
  /** The stream that is previewed and recorded. */
  monitor(frames: TitledFrame[], encoding: Encoding): void;
}

/** The first server's, where there is one. */
export const mainEncodingOf = (plan: OutputPlan): Encoding => mainFeedOf(plan).encoding;

/** Every encoding that a show would make. */
export const encodingsOf = (plan: OutputPlan): Encoding[] => [
  mainEncodingOf(plan),
  ...plan.targets.map(({ server }) => server.encoding),
];

/** Rejects with a UserError that names what is missing, so that no mount goes live with nothing to send. */
export async function checkEncoders(plan: OutputPlan): Promise<void> {
  const findings = [locateFfmpeg(), ...encodingsOf(plan).map(({ format }) => locateFfmpeg(format))];
  // It loads while ffmpeg is answering.
  await Promise.all([...findings, plan.isDirect || loadFluent()]);
}

/** Throws a UserError unless every target can take frames that are like `stream`. */
export function checkDirect(plan: OutputPlan, stream = mainEncodingOf(plan)): void {
  const fits = ({ format, sampleRate, channels }: Encoding): boolean =>
    format === 'mp3' && sampleRate === stream.sampleRate && channels === stream.channels;
  const misfit = plan.targets.find(({ server }) => !fits(server.encoding));
  if (!misfit && stream.format === 'mp3') return;
  const culprit = misfit ? ` ${serverLabel(misfit.server)} differs.` : '';
  throw new UserError(`Direct mode sends MP3, at one sample rate and channel count for all servers.${culprit}`);
}

/** What one encoder makes. One that follows a link's speed serves that destination alone. */
interface Feed {
  key: string;
  encoding: Encoding;
  adaptsTo?: string;
}

function feedOf({ id, server }: Pick<Target, 'id' | 'server'>): Feed {
  const feed = { key: keyOf(server.encoding), encoding: server.encoding };
  return adapts(server) ? { ...feed, key: `${feed.key} ${id}`, adaptsTo: id } : feed;
}

const mainTargetOf = ({ targets }: OutputPlan): Target | undefined =>
  targets.find(({ backupFor }) => !backupFor) ?? targets[0];

function mainFeedOf(plan: OutputPlan): Feed {
  const [target, { rehearsalEncoding }] = [mainTargetOf(plan), plan];
  return target ? feedOf(target) : { key: keyOf(rehearsalEncoding), encoding: rehearsalEncoding };
}

const withoutAdapting = (target: Target): Target => ({ ...target, server: { ...target.server, adaptsBitrate: false } });

/** Fans the show out: one encoder for each distinct encoding, and each destination on its encoder. */
export class Outputs {
  readonly destinations: Destinations;
  /** Nothing is changing, so short blocks may go to the encoders a few at a time. */
  gathers = false;
  private encoders = new Map<string, Encoder | AdaptiveEncoder>();
  private readonly feedKeys = new WeakMap<Destination, string>();
  private main: Feed;

  constructor(
    plan: OutputPlan,
    private readonly client: OutputsClient,
    private readonly time: Timebase,
  ) {
    this.destinations = new Destinations(client, time);
    this.main = mainFeedOf(plan);
    this.apply(plan);
  }

  /** The monitored stream keeps its encoder for as long as any server has it, so a recording is not broken up. */
  apply(plan: OutputPlan): void {
    const feeds = plan.targets.map(feedOf);
    if (!plan.isDirect && !feeds.some(({ key }) => key === this.main.key)) this.main = mainFeedOf(plan);
    this.keepEncodersFor(plan.isDirect ? [] : [this.main, ...feeds]);
    if (plan.takesOver) this.destinations.awaitedId = mainTargetOf(plan)?.id ?? null;
    this.destinations.apply(plan.isDirect ? plan.targets.map(withoutAdapting) : plan.targets, plan.checksAir ?? false);
  }

  get mainEncoding(): Encoding {
    return this.main.encoding;
  }

  write(block: Float32Array, title: string): void {
    for (const encoder of this.encoders.values()) encoder.write(block, title, this.gathers);
  }

  /** In direct mode, in place of `write`. */
  writeFrames(frames: TitledFrame[]): void {
    for (const destination of this.destinations.active) destination.push(frames);
    this.client.monitor(frames, this.main.encoding);
  }

  async drainAndClose(limitMs: number): Promise<void> {
    await Promise.all([...this.encoders.values()].map((encoder) => encoder.flush()));
    await Promise.all(this.destinations.active.map((destination) => destination.drainAndClose(limitMs)));
  }

  close(): void {
    this.keepEncodersFor([]);
    for (const destination of this.destinations.active) destination.close();
  }

  private keepEncodersFor(feeds: Feed[]): void {
    const before = this.encoders;
    this.encoders = new Map();
    for (const feed of feeds) {
      if (!this.encoders.has(feed.key)) this.encoders.set(feed.key, before.get(feed.key) ?? this.createEncoder(feed));
    }
    for (const [key, encoder] of before) if (!this.encoders.has(key)) encoder.stop();
  }

  private createEncoder({ key, encoding, adaptsTo }: Feed): Encoder | AdaptiveEncoder {
    const frames = (encoded: TitledFrame[]): void => {
      for (const destination of this.destinations.active) {
        if (!this.feedKeys.has(destination)) this.feedKeys.set(destination, feedOf(destination).key);
        if (this.feedKeys.get(destination) === key) destination.push(encoded);
      }
      if (this.main.key === key) this.client.monitor(encoded, encoding);
    };
    const restarted = (cause: 'died' | 'hung'): void =>
      this.client.warn(`The encoder ${cause === 'hung' ? 'stopped answering' : 'quit'} and was restarted.`);
    if (!adaptsTo) return new Encoder(encoding, { frames, restarted }, this.time, startEncoder);
    const bitrate = (): number =>
      this.destinations.active.find(({ id }) => id === adaptsTo)?.bitrate ?? encoding.bitrate;
    return new AdaptiveEncoder(encoding, bitrate, { frames, restarted }, this.time, startSpliceableEncoder);
  }
}
