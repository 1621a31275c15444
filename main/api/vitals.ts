import { serverLabel } from '../../shared/server';
import type { Alarm } from '../../shared/state';
import type { Timebase } from '../audio/timebase';
import type { Studio } from '../studio/studio';
import { until } from '../studio/view';

/** The clock of a show samples its buffers twice a second. */
const STALLED_AFTER_MS = 10_000;
const ALARM_KINDS: Alarm['kind'][] = ['ran-out', 'silence', 'air-check', 'offline', 'input'];

type Row = [labels: Record<string, string>, value: number | null | undefined];

function family(name: string, help: string, rows: Row[]): string {
  const escaped = (text: string): string => text.replace(/[\\"]/g, '\\$&').replace(/\n/g, '\\n');
  const lines = rows.flatMap(([labels, value]) => {
    const pairs = Object.entries(labels).map(([key, text]) => `${key}="${escaped(text)}"`);
    return typeof value === 'number' ? `skywave_${name}${pairs.length > 0 ? `{${pairs}}` : ''} ${value}\n` : [];
  });
  const type = name.endsWith('_total') ? 'counter' : 'gauge';
  return `# HELP skywave_${name} ${help}\n# TYPE skywave_${name} ${type}\n${lines.join('')}`;
}

/** What Prometheus and a supervisor ask for. Counts run from when the API began to listen. */
export class Vitals {
  private readonly counts = new Map<string, number>();
  private tickedAt: number;

  constructor(
    private readonly studio: Studio,
    private readonly time: Timebase,
    signal: AbortSignal,
  ) {
    const on = until(signal, studio.station);
    const lost = new Set<string>();
    let [inputDropouts, showNumber] = [0, studio.station.state.showNumber];
    this.tickedAt = time.now();
    on('track', () => this.add('tracks'));
    on('skipped', () => this.add('skipped'));
    on('alarm', ({ kind }) => this.add(`alarm ${kind}`));
    on('ended', () => lost.clear());
    on('destination', ({ id, state }) => {
      if (state.kind === 'retrying') lost.add(id);
      if (state.kind === 'live' && lost.delete(id)) this.add(`reconnect ${id}`);
    });
    on('sample', ({ destinations }) => {
      this.tickedAt = time.now();
      for (const { id, dropped } of destinations) if (dropped) this.add(`dropout ${id}`);
    });
    on('state', (state) => {
      if (state.showNumber !== showNumber) this.tickedAt = time.now();
      this.add('input', Math.max(0, state.micDropouts - inputDropouts));
      [inputDropouts, showNumber] = [state.micDropouts, state.showNumber];
    });
  }

  /** A server that is down does not count: a restart would not help, and Skywave keeps trying. */
  get isWorking(): boolean {
    return this.studio.station.state.phase === 'off' || this.time.now() - this.tickedAt < STALLED_AFTER_MS;
  }

  /** In Prometheus's text format. */
  get metrics(): string {
    const { station, samples, settings } = this.studio;
    const { phase, destinations, alarm } = station.state;
    const sample = phase === 'off' ? undefined : samples.at(-1);
    const count = (key: string): number => this.counts.get(key) ?? 0;
    const statusOf = (id: string) => destinations.find((each) => each.id === id);
    const sampleOf = (id: string) => sample?.destinations.find((each) => each.id === id);
    const perServer = (read: (id: string) => Row[1]): Row[] =>
      settings.servers.map(({ id, server }) => [{ server: serverLabel(server), id }, read(id)]);
    const perAlarm = (read: (kind: string) => number): Row[] => ALARM_KINDS.map((kind) => [{ kind }, read(kind)]);
    return [
      family('on_air', '1 while a server is taking the stream.', [[{}, Number(phase === 'live')]]),
      family(
        'server_live',
        '1 while this server is.',
        perServer((id) => Number(statusOf(id)?.state.kind === 'live')),
      ),
      family(
        'listeners',
        'As the server counts them.',
        perServer((id) => statusOf(id)?.listeners?.current),
      ),
      family(
        'queue_seconds',
        'Audio that waits to be sent.',
        perServer((id) => sampleOf(id)?.queueSeconds ?? 0),
      ),
      family('read_ahead_seconds', 'Audio that is decoded and waits to play.', [[{}, sample?.readAheadSeconds ?? 0]]),
      family(
        'reconnects_total',
        'Connections made after a failure.',
        perServer((id) => count(`reconnect ${id}`)),
      ),
      family(
        'dropouts_total',
        'Half seconds in which audio was discarded.',
        perServer((id) => count(`dropout ${id}`)),
      ),
      family('input_dropouts_total', 'Times that a live input ran dry on air.', [[{}, count('input')]]),
      family(
        'alarm',
        '1 while this alarm rings.',
        perAlarm((kind) => Number(alarm?.kind === kind)),
      ),
      family(
        'alarms_total',
        'Alarms raised.',
        perAlarm((kind) => count(`alarm ${kind}`)),
      ),
      family('tracks_total', 'Tracks started.', [[{}, count('tracks')]]),
      family('skipped_total', 'Tracks that could not be played.', [[{}, count('skipped')]]),
    ].join('');
  }

  private add(key: string, amount = 1): void {
    this.counts.set(key, (this.counts.get(key) ?? 0) + amount);
  }
}
