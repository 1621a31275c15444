import { EventEmitter } from 'node:events';
import type { Playlist } from '../../shared/edits';
import type { Events } from '../../shared/ipc';
import type { ScheduleStatus } from '../../shared/schedule';
import type { SettingsView } from '../../shared/settings';
import type { BufferSample, LoggedNotice, Notice } from '../../shared/state';
import type { Caller } from './commands/command';
import {
  type Arguments,
  type CommandName,
  carryOut,
  type Offered,
  type Outcome,
  offeredRemotely,
} from './commands/table';
import { type Host, openParts } from './parts';
import type { RemoteDoor } from './remote/remote';
import { type SoundDevices, soundDevicesOf } from './sound-devices';
import { type Listenable, listenable, type StationView, viewOf } from './view';

export type { Caller, FileKind, Picker, Purpose } from './commands/command';
export type { Outcome } from './commands/table';

/** The events that a front passes on as they are. */
export const CHANGES = [
  'edit',
  'editing',
  'settings',
  'offer',
  'exporting',
  'library',
  'remote',
  'scheduleStatus',
  'notice',
] as const;
type Changes = { [Name in (typeof CHANGES)[number]]: [Events[Name]] };

/** The application, as a front has it: commands go in, and state comes out to be read. */
export interface Studio extends Listenable<Changes> {
  /** Where everything is stored. */
  readonly folder: string;
  readonly station: StationView;
  readonly settings: Readonly<SettingsView>;
  readonly offer: Events['offer'];
  readonly notices: readonly LoggedNotice[];
  readonly samples: readonly BufferSample[];
  readonly devices: SoundDevices;
  readonly playlists: readonly Playlist[];
  readonly remote: RemoteDoor;
  readonly scheduleStatus: ScheduleStatus;
  offeredRemotely(): Offered[];
  /** For a request from outside: the name and the payload are checked. Never rejects. */
  carryOut(name: unknown, payload?: unknown, caller?: Caller): Promise<Outcome>;
  /** For a key or a menu, where a problem has nowhere to go but the journal. */
  press<Name extends CommandName>(name: Name, ...payload: Arguments<Name>): void;
  tell(level: Notice['level'], text: string): void;
  /** Drains the show, saves, and lets go of the home. */
  close(): Promise<void>;
}

export async function openStudio(host: Host): Promise<Studio> {
  const parts = await openParts(host);
  const { station, settings, editing, resume, journal } = parts;
  const changes = new EventEmitter<Changes>();
  station.playlists.on('edit', (edit) => changes.emit('edit', edit));
  editing.on('change', () => changes.emit('editing', editing.state));
  settings.on('change', () => changes.emit('settings', settings.view));
  resume.on('offer', () => changes.emit('offer', resume.offer));
  parts.exporter.on('change', () => changes.emit('exporting', parts.exporter.state));
  parts.library.on('change', () => changes.emit('library', parts.library.state));
  parts.remote.on('change', () => changes.emit('remote', parts.remote.view));
  parts.automation.on('change', () => changes.emit('scheduleStatus', parts.automation.status));
  journal.on('notice', (notice) => changes.emit('notice', notice));
  let closing: Promise<void> | undefined;

  const studio: Studio = {
    ...listenable<Changes>(changes),
    folder: host.home.folder,
    station: viewOf(station),
    get settings() {
      return settings.view;
    },
    get offer() {
      return resume.offer;
    },
    notices: journal.notices,
    samples: parts.samples,
    devices: soundDevicesOf(station.console),
    get playlists() {
      return station.playlists.all;
    },
    remote: parts.remote,
    get scheduleStatus() {
      return parts.automation.status;
    },
    offeredRemotely,
    carryOut: async (name, payload, caller) =>
      closing ? { problem: 'Skywave is closing.', cause: 'refused' } : carryOut(parts, name, payload, caller),
    press: (name, ...[payload]) =>
      void studio.carryOut(name, payload).then(({ problem }) => problem && studio.tell('error', problem)),
    tell: (level, text) => station.notify(level, text),
    close: () => (closing ??= parts.close()),
  };
  return studio;
}
