import type { Action } from './actions';
import type { Control } from './controls';
import type { Edit, Playlist } from './edits';
import type { Entry } from './entry';
import type { FoundLibrary, LibraryState, Track } from './library';
import type { LiveDevice, LiveSource } from './live';
import type { PackedPlaylist } from './packed-entries';
import type { Play } from './play';
import type { RemoteView, Role } from './remote';
import type { ShowReport, ShowSummary, UseSummary } from './report';
import type { Schedule, ScheduleStatus } from './schedule';
import type { SettingsView } from './settings';
import type {
  BufferSample,
  CheckResult,
  EditingState,
  ExportState,
  Levels,
  LoggedNotice,
  ResumeOffer,
  StationState,
} from './state';

// What comes back from the studio. The commands that go to it are in main/studio/commands/table.ts.

/** `problem` is for the DJ to read. What a command changes comes back as events. */
export interface Reply {
  problem: string | null;
}

export interface Snapshot {
  state: StationState;
  playlists: readonly Playlist[];
  editing: EditingState;
  settings: SettingsView;
  notices: LoggedNotice[];
  samples: BufferSample[];
  offer: ResumeOffer | null;
  exporting: ExportState | null;
  /** `null` until it has been opened, which one that is stored soon is. */
  library: LibraryState | null;
  hasLibrary: boolean;
  remote: RemoteView;
  scheduleStatus: ScheduleStatus;
}

export interface Events {
  /** The answer to `hello`. It travels with the other events, so that none is missed or applied twice. */
  snapshot: Omit<Snapshot, 'playlists'> & { playlists: PackedPlaylist[] };
  state: StationState;
  offer: ResumeOffer | null;
  exporting: ExportState | null;
  edit: Edit;
  editing: EditingState;
  /** A playlist has been made or opened, and should be shown. */
  reveal: { playlistId: number };
  /** Chosen in the native menu. */
  action: Action;
  /** Worked by a system-wide key. */
  control: Control;
  /** The window is the small one that stays on top. */
  compact: boolean;
  /** `null` without a sound server. */
  liveDevices: Record<LiveSource, LiveDevice[]> | null;
  history: { total: number; latest: Play[] };
  library: LibraryState | null;
  tracks: { ticket: number; total: number; tracks: Track[] };
  trackIds: { ticket: number; ids: number[] };
  otherLibraries: FoundLibrary[];
  versions: string;
  scheduleStatus: ScheduleStatus;
  schedule: Schedule;
  picked: { ticket: number; paths: string[] };
  shows: { ticket: number; shows: ShowSummary[] };
  show: { ticket: number; report: ShowReport };
  use: { ticket: number; use: UseSummary };
  report: { name: string; text: string };
  remote: RemoteView;
  /** A new token. It is told once, and only its hash is kept. */
  token: { id: string; secret: string };
  entries: { total: number; entries: Entry[] };
  /** The captured input is no longer the chosen device, and has been cut off. */
  inputLost: null;
  /** A sound device has come or gone. */
  devicesChanged: null;
  /** The steps of the running connection test so far. */
  check: CheckResult[];
  settings: SettingsView;
  notice: LoggedNotice;
  levels: Levels;
  sample: BufferSample;
  /** All of them again, for a window that has been out of sight. */
  samples: BufferSample[];
}

export type EventName = keyof Events;
export type Event = { [Name in EventName]: { name: Name; payload: Events[Name] } }[EventName];

/** `window.skywave`: from the preload script, or in the phone page from its own HTTP client. */
export interface Bridge {
  /** Only in the phone page. */
  role?: Role;
  invoke(name: string, payload: unknown): Promise<Reply>;
  /** Events cross as JSON text, which the context bridge copies far faster than a large object. */
  listen(listener: (json: string) => void): void;
  /** The path of a dropped `File`. */
  pathOf(file: object): string;
}
