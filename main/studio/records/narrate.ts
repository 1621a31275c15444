import { airTitle } from '../../../shared/entry';
import { fileName } from '../../../shared/location';
import type { AirCheckState, DestinationStatus, Notice } from '../../../shared/state';
import type { EndReason } from '../../playout/show';
import type { StationView } from '../view';

type Say = (level: Notice['level'], text: string) => void;

const ENDINGS: Record<EndReason, [Notice['level'], string]> = {
  stopped: ['info', 'Stopped.'],
  finished: ['info', 'The playlist has ended.'],
  'signed-off': ['info', 'Stopped after the chosen track.'],
  'handed-over': ['info', 'Handed over: the mount is free.'],
  refused: ['error', 'Off air: no server would take the stream.'],
  'nothing-playable': ['error', 'Off air: nothing in the playlist can be played.'],
};

function sayDestination({ label, state }: DestinationStatus, say: Say): void {
  if (state.kind === 'live') say('info', `On air at ${label}.`);
  if (state.kind === 'standby') say('info', `${label} is on standby again.`);
  if (state.kind === 'retrying') say('warning', `${label}: ${state.message} Trying again.`);
  if (state.kind === 'refused') say('error', `${label}: ${state.message}`);
}

/** An alarm is told of by the station's own. */
function sayAirCheck(label: string, state: AirCheckState, say: Say): void {
  if (state.kind === 'heard') say('info', `${label}: Listeners are hearing you.`);
  if (state.kind === 'flowing')
    say('info', `${label}: Sound is flowing. The server encodes it again, so no more can be checked.`);
  if (state.kind === 'unavailable') say('info', `${label}: No air check. ${state.message}`);
}

/** Tells everything that happens at the station in plain words. */
export function narrate(station: StationView, say: Say): void {
  station.on('notice', ({ level, text }) => say(level, text));
  station.on('track', (entry) => say('info', `Playing ${airTitle(entry)}`));
  station.on('skipped', (entry, problem) => say('warning', `Skipping ${fileName(entry.location)}. ${problem}`));
  station.on('destination', (status) => sayDestination(status, say));
  station.on('airCheck', (label, state) => sayAirCheck(label, state, say));
  station.on('alarm', ({ text }) => say('warning', `Dead air alarm: ${text}`));
  station.on('outsideTitle', (title) => say('info', `Playing ${title}`));
  station.on('recording', (file) => say('info', `Recording to ${file}`));
  station.on('ended', (reason) => say(...ENDINGS[reason]));
}
