import * as z from 'zod';
import type { Action } from './actions';
import type { Edit, Playlist } from './edits';
import { SORT_COLUMNS } from './entry';
import type { PackedPlaylist } from './packed-entries';
import type { Play } from './play';
import { passwordSchema, serverSchema } from './server-schema';
import { preferencesSchema, type SettingsView } from './settings';
import { CART_PADS } from './sound';
import { fadersSchema } from './sound-schema';
import type { BufferSample, CheckResult, EditingState, Levels, LoggedNotice, ResumeOffer, StationState } from './state';

const nothing = z.undefined();
const id = z.int();
const ids = z.array(id);
/** The entry that something goes before; `null` is the end of the list. */
const beforeId = id.nullable();
const name = z.string().trim().min(1, 'Give the playlist a name.').max(100, 'A name can have at most 100 characters.');
const pad = z
  .int()
  .min(0)
  .max(CART_PADS - 1);
/** Milliseconds since 1970. */
const time = z.number().min(0).max(Date.parse('9999-12-31'));

/** Without a password, the one stored under `id` is meant. */
const draft = z.object({ id: z.string().nullable(), server: serverSchema, password: passwordSchema.optional() });
const title = z.string().max(500, 'A title can have at most 500 characters.');

/** Everything the window may ask for. The main process validates by it, and both sides take their types from it. */
export const COMMANDS = {
  hello: nothing,

  goLive: nothing,
  stop: nothing,
  cutShow: nothing,
  answerResume: z.object({ resumes: z.boolean() }),
  dismissAlarm: nothing,
  copyDiagnostics: nothing,
  readVersions: nothing,
  play: z.object({ entryId: id }),
  next: nothing,
  cutToNext: nothing,
  startAt: z.object({ entryId: id }),
  previous: nothing,
  seek: z.object({ seconds: z.number().min(0) }),
  setPaused: z.object({ paused: z.boolean() }),
  setOrder: z.object({ loop: z.boolean(), shuffle: z.boolean() }).partial(),

  setTitleOverride: z.object({ title }),
  setFaders: fadersSchema.partial(),
  setMicOpen: z.object({ open: z.boolean() }),
  pressCart: z.object({ pad }),
  pickCart: z.object({ pad }),
  setCart: z.object({ pad, file: z.string().min(1).nullable() }),

  pickInputs: z.object({ playlistId: id, kind: z.enum(['files', 'folders']) }),
  addInputs: z.object({ playlistId: id, inputs: z.array(z.string().min(1)), beforeId }),
  addUrl: z.object({
    playlistId: id,
    url: z.string().trim().max(8000, 'An address can have at most 8000 characters.'),
  }),
  addDemoTracks: z.object({ playlistId: id }),
  removeEntries: z.object({ playlistId: id, ids }),
  moveEntries: z.object({ playlistId: id, ids, beforeId }),
  copyEntries: z.object({ playlistId: id, ids, toPlaylistId: id }),
  sortEntries: z.object({ playlistId: id, column: z.enum(SORT_COLUMNS), descending: z.boolean() }),
  playNext: z.object({ playlistId: id, ids }),
  setStopAfter: z.object({ entryId: id, stopAfter: z.boolean() }),
  setPauseAfter: z.object({ entryId: id, pauseAfter: z.boolean() }),
  setCustomTitle: z.object({ entryId: id, title }),
  setCuePoints: z.object({ entryId: id, cueIn: z.number().min(0), cueOut: z.number().min(0).nullable() }),
  locate: z.object({ entryId: id }),
  cancelImport: nothing,
  undo: nothing,
  redo: nothing,

  createPlaylist: z.object({ name }),
  openPlaylist: nothing,
  renamePlaylist: z.object({ playlistId: id, name }),
  deletePlaylist: z.object({ playlistId: id }),
  usePlaylist: z.object({ playlistId: id }),
  exportPlaylist: z.object({ playlistId: id }),
  readHistory: z.object({ from: time, to: time }),
  exportHistory: z.object({ from: time, to: time }),

  saveServer: draft.extend({ backupFor: z.string().nullable().optional() }),
  checkServer: draft,
  openKeyring: nothing,
  removeServer: z.object({ id: z.string() }),
  enableServer: z.object({ id: z.string(), enabled: z.boolean() }),
  setPreferences: preferencesSchema.omit({ carts: true, recordingFolder: true, nowPlayingFile: true }).partial(),
  pickRecordingFolder: nothing,
  showRecordings: nothing,
  pickNowPlayingFile: nothing,
  clearNowPlayingFile: nothing,
};

export type CommandName = keyof typeof COMMANDS;
export type Payload<Name extends CommandName> = z.infer<(typeof COMMANDS)[Name]>;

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
}

export interface Events {
  /** The answer to `hello`. It travels with the other events, so that none is missed or applied twice. */
  snapshot: Omit<Snapshot, 'playlists'> & { playlists: PackedPlaylist[] };
  state: StationState;
  offer: ResumeOffer | null;
  edit: Edit;
  editing: EditingState;
  /** A playlist has been made or opened, and should be shown. */
  reveal: { playlistId: number };
  /** Chosen in the native menu. */
  action: Action;
  history: { total: number; latest: Play[] };
  versions: string;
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

/** What the preload script puts on `window.skywave`. */
export interface Bridge {
  invoke(name: CommandName, payload: unknown): Promise<Reply>;
  /** Events cross as JSON text, which the context bridge copies far faster than a large object. */
  listen(listener: (json: string) => void): void;
  /** The path of a dropped `File`. */
  pathOf(file: object): string;
}
