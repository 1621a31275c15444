import type { Incident, ShowLog } from '../../../shared/report';
import type { BufferSample, StationState } from '../../../shared/state';
import { MAX_CATCH_UP_SECONDS } from '../../audio/clock';
import { MAX_SHOW_MS } from '../../storage/show-logs';
import type { Station } from '../station/station';

const SAVE_EVERY_MS = 30_000;
/** Less is a breath between tracks. */
const MIN_SILENCE_SECONDS = 1.5;
const MAX_RECORDING_DRIFT_SECONDS = 1.5;
const MAX_INCIDENTS = 2000;

/** Notes the listeners, faults and recordings of each show, from when it is first on air. A rehearsal is not a show. */
export function logShows(station: Station, keep: (log: ShowLog) => void, clock: () => number = Date.now): void {
  let log: ShowLog | null = null;
  let [savedAt, dropouts] = [0, 0];
  /** What is still going on, by its cause. */
  let lasting = new Map<string, Incident>();

  function note(at: number, kind: Incident['kind'], text: string, seconds: number | null = null): Incident {
    const incident = { at: Math.max(Math.round(at), log?.startedAt ?? 0), kind, seconds, text };
    if (log && log.incidents.length < MAX_INCIDENTS) log.incidents.push(incident);
    savedAt = 0;
    return incident;
  }

  function followFaults(now: number, sample: BufferSample): void {
    const { state, silentSeconds, console } = station;
    const still = new Map<string, Incident>();
    function goesOn(cause: string, kind: Incident['kind'], text: string, since = now): void {
      const incident = lasting.get(cause) ?? note(since, kind, text, 0);
      still.set(cause, incident);
    }
    if (silentSeconds >= MIN_SILENCE_SECONDS)
      goesOn('silence', 'gap', 'There was no sound.', now - silentSeconds * 1000);
    if (state.micDropouts > dropouts) note(now, 'gap', 'The input dropped out.');
    dropouts = state.micDropouts;
    if (state.paused && !console.busy) goesOn('pause', 'gap', 'The show was paused.');
    for (const { id, label, state: link } of state.destinations) {
      if ('message' in link) goesOn(id, 'reconnection', `${label}: ${link.message}`);
      else if (link.kind === 'connecting' && lasting.has(id)) goesOn(id, 'reconnection', '');
      const { dropped, reconnected } = sample.destinations.find((each) => each.id === id) ?? {};
      if (reconnected && !still.has(id) && !lasting.has(id))
        note(now, 'reconnection', `${label}: The connection was made again at once.`);
      // What was dropped while the link was down belongs to that reconnection.
      if (dropped && link.kind === 'live' && !reconnected && !lasting.has(id))
        goesOn(`${id} slow`, 'gap', `${label}: Audio was dropped, since the link did not keep up.`);
    }
    for (const incident of [...lasting.values(), ...still.values()])
      incident.seconds = Math.round((now - incident.at) / 100) / 10;
    lasting = still;
  }

  function followRecording({ recordings }: ShowLog, now: number): void {
    const { file, seconds } = station.recorder;
    const last = recordings.at(-1);
    const isAdrift =
      file && last && Math.abs(last.seconds + (now - last.at) / 1000 - seconds) > MAX_RECORDING_DRIFT_SECONDS;
    if (file !== (last?.file ?? null) || isAdrift)
      recordings.push({ at: now, file, seconds: Math.round(seconds * 10) / 10 });
  }

  function followListeners({ phase, destinations }: StationState): void {
    if (!log || phase === 'stopping' || phase === 'off') return;
    const counts = destinations.flatMap(({ state, listeners }) =>
      state.kind === 'live' && listeners ? listeners.current : [],
    );
    const listeners = counts.length > 0 ? counts.reduce((sum, each) => sum + each) : null;
    // At the last sample's time, so that no count lies past the show's end.
    if (listeners !== (log.listeners.at(-1)?.[1] ?? null)) log.listeners.push([log.endedAt, listeners]);
  }

  function finish(): void {
    if (log) keep(log);
    [log, lasting] = [null, new Map()];
  }

  function begin(): void {
    const now = clock();
    if (log && (now - log.startedAt >= MAX_SHOW_MS || now < log.endedAt - 60_000)) finish();
    if (station.state.phase === 'live')
      log ??= { startedAt: now, endedAt: now, listeners: [], incidents: [], recordings: [] };
  }

  station.on('destination', begin);
  station.on('track', begin);
  // A link may break before the next sample, and take its count with it.
  station.on('state', followListeners);
  station.on('alarm', ({ text }) => note(clock(), 'alarm', text));
  station.on('ended', finish);
  station.on('sample', (sample) => {
    begin();
    const [now, { phase }] = [clock(), station.state];
    if (phase === 'rehearsing') finish();
    if (!log) return;
    const stillSeconds = (now - log.endedAt) / 1000;
    if (stillSeconds > MAX_CATCH_UP_SECONDS) {
      note(log.endedAt, 'gap', 'The computer stood still.', Math.round(stillSeconds));
      log.listeners.push([log.endedAt, null]);
    }
    log.endedAt = Math.max(now, log.endedAt);
    if (phase === 'stopping') return;
    followListeners(station.state);
    followFaults(now, sample);
    followRecording(log, log.endedAt);
    if (Math.abs(now - savedAt) < SAVE_EVERY_MS) return;
    savedAt = now;
    keep(log);
  });
}
