import { displayTitle } from '../../shared/entry';
import { withoutCredentials } from '../../shared/location';
import { type BufferSample, PHASE_SIGNS } from '../../shared/state';
import { formatDuration, formatElapsed } from '../../shared/wording';
import { narrate } from '../studio/records/narrate';
import type { StationView } from '../studio/view';
import { printLine, printMessage, printStatus } from './terminal';

const PHASES = { ...PHASE_SIGNS, rehearsing: 'LOCAL' };

function statusLine({ state, elapsedSeconds, positionSeconds }: StationView, sample: BufferSample): string {
  const { phase, nowPlaying, live } = state;
  const { durationSeconds, artist, title } = nowPlaying ?? { ...live?.credit, durationSeconds: null };
  return [
    `${PHASES[phase]} ${formatElapsed(elapsedSeconds)}`,
    ...sample.destinations.map(
      (each) =>
        `${Math.round(each.sentKbps)} kbit/s, queue ${each.queueSeconds.toFixed(1)} s${each.listeners === null ? '' : `, ${each.listeners} listening`}`,
    ),
    ...sample.destinations.map(({ delaySeconds }) => delaySeconds && `heard after ${delaySeconds.toFixed(1)} s`),
    durationSeconds && `-${formatDuration(durationSeconds - positionSeconds)}`,
    [artist, title].filter(Boolean).join(' - '),
  ]
    .filter(Boolean)
    .join('  ');
}

/** Messages on standard error and, on a terminal, a live status line under them. */
export function reportAsText(station: StationView): void {
  narrate(station, (_level, text) => printMessage(text));
  if (!process.stderr.isTTY) return;
  station.on('sample', (sample) => printStatus(statusLine(station, sample)));
}

export function printEvent(event: string, fields: object): void {
  printLine(JSON.stringify({ event, time: new Date().toISOString(), ...fields }));
}

/** One event per line on standard output. Faults are still told on standard error. */
export function reportAsJson(station: StationView): void {
  narrate(station, (level, text) => level !== 'info' && printMessage(text));
  station.on('track', (entry) => {
    const { location, artist, durationSeconds } = entry;
    printEvent('track', {
      location: withoutCredentials(location),
      title: displayTitle(entry),
      artist,
      durationSeconds,
    });
  });
  station.on('skipped', ({ location }, problem) =>
    printEvent('skipped', { location: withoutCredentials(location), problem }),
  );
  station.on('destination', ({ label, state: { kind, ...why } }) => {
    printEvent('destination', { destination: label, state: kind, ...why });
  });
  station.on('airCheck', (destination, { kind, ...why }) =>
    printEvent('air-check', { destination, state: kind, ...why }),
  );
  station.on('alarm', ({ kind, text }) => printEvent('alarm', { kind, message: text }));
  station.on('outsideTitle', (title) => printEvent('title', { title }));
  station.on('recording', (file) => printEvent('recording', { file }));
  const counts = new Map<string, number | undefined>();
  station.on('sample', () => {
    for (const { id, label, listeners } of station.state.destinations) {
      if (listeners && listeners.current !== counts.get(id))
        printEvent('listeners', { destination: label, ...listeners });
      counts.set(id, listeners?.current);
    }
  });
  station.on('notice', ({ level, text }) => printEvent('notice', { level, message: text }));
  station.on('ended', (reason) => printEvent('end', { reason }));
}
