import * as z from 'zod';
import { UserError } from '../../../shared/errors';
import type { Events } from '../../../shared/ipc';
import type { Reach, Role } from '../../../shared/remote';
import type { Parts } from '../parts';

/** Each kind of file dialog remembers its own folder. */
export type Purpose =
  | 'music'
  | 'playlists'
  | 'carts'
  | 'recordings'
  | 'reports'
  | 'shows'
  | 'titles'
  | 'servers'
  | 'certificates'
  | 'schedules';

export interface FileKind {
  name: string;
  extensions: string[];
}

export interface Picker {
  title: string;
  properties?: ('openFile' | 'openDirectory' | 'multiSelections' | 'createDirectory' | 'showHiddenFiles')[];
  filters?: FileKind[];
}

/** What only a front with a screen can do. */
export interface Desktop {
  /** Empty if the DJ cancels. */
  open(purpose: Purpose, picker: Picker): Promise<string[]>;
  save(purpose: Purpose, name: string, kinds?: FileKind[]): Promise<string | undefined>;
  showFolder(folder: string): void;
  setCompact(isCompact: boolean): void;
  copy(text: string): unknown;
  /** The bundle of `render/export-worker.ts`. */
  exportWorker: string;
}

export type Answer =
  | 'snapshot'
  | 'reveal'
  | 'history'
  | 'versions'
  | 'check'
  | 'tracks'
  | 'trackIds'
  | 'otherLibraries'
  | 'liveDevices'
  | 'token'
  | 'entries'
  | 'schedule'
  | 'picked'
  | 'shows'
  | 'show'
  | 'use'
  | 'report';

/** Whoever has sent a command. */
export interface Caller {
  answer<Name extends Answer>(name: Name, payload: Events[Name]): void;
  desktop?: Desktop;
  /** Of the token, for a caller from afar. */
  role?: Role;
}

export interface Command<Schema extends z.ZodType = z.ZodType> {
  reach: Reach;
  /** One line, for whoever looks for a command. */
  about: string;
  schema: Schema;
  /** Throws a UserError to say why not. What it changes goes out as state. */
  run(parts: Parts, payload: z.output<Schema>, caller: Caller): unknown;
}

export const command = <Schema extends z.ZodType>(
  reach: Reach,
  about: string,
  schema: Schema,
  run: Command<Schema>['run'],
): Command<Schema> => ({ reach, about, schema, run });

export function desktopOf({ desktop }: Caller): Desktop {
  if (!desktop) throw new UserError('That needs the Skywave window.');
  return desktop;
}

/** Linux matches endings by letter case. */
export const filters = (name: string, endings: string[]): FileKind[] => [
  { name, extensions: endings.flatMap((ending) => [ending, ending.toUpperCase()]) },
  { name: 'All files', extensions: ['*'] },
];

export const nothing = z.undefined();
export const anEntry = z.object({ entryId: z.int() });
export const aPlaylist = z.object({ playlistId: z.int() });
export const title = z.string().max(500, 'A title can have at most 500 characters.');
export const beforeId = z.int().nullable().default(null);
