import type * as z from 'zod';
import { messageOf, UserError } from '../../../shared/errors';
import type { Reply } from '../../../shared/ipc';
import type { Parts } from '../parts';
import type { Caller, Command } from './command';
import { CONSOLE_COMMANDS } from './console';
import { EXPORT_COMMANDS } from './export';
import { FILE_COMMANDS } from './files';
import { LIBRARY_COMMANDS } from './library';
import { LIVE_COMMANDS } from './live';
import { PLAYLIST_COMMANDS } from './playlist';
import { REPORT_COMMANDS } from './reports';
import { SETTINGS_COMMANDS } from './settings';
import { SHOW_COMMANDS } from './show';

/** Everything that the studio can be asked to do. Every front takes its checks and its types from here. */
export const COMMANDS = {
  ...SHOW_COMMANDS,
  ...CONSOLE_COMMANDS,
  ...LIVE_COMMANDS,
  ...PLAYLIST_COMMANDS,
  ...FILE_COMMANDS,
  ...LIBRARY_COMMANDS,
  ...EXPORT_COMMANDS,
  ...SETTINGS_COMMANDS,
  ...REPORT_COMMANDS,
};

export type CommandName = keyof typeof COMMANDS;
export type Payload<Name extends CommandName> = z.input<(typeof COMMANDS)[Name]['schema']>;
export type Arguments<Name extends CommandName> = Payload<Name> extends undefined ? [] : [payload: Payload<Name>];

const NO_ONE: Caller = { answer() {} };

const isCommand = (name: unknown): name is CommandName => typeof name === 'string' && Object.hasOwn(COMMANDS, name);

export async function carryOut(parts: Parts, name: unknown, payload: unknown, caller = NO_ONE): Promise<Reply> {
  if (!isCommand(name)) return { problem: 'There is no such command.' };
  const command: Command = COMMANDS[name];
  const checked = command.schema.safeParse(payload);
  if (!checked.success) return { problem: checked.error.issues[0]?.message ?? 'The request is not valid.' };
  try {
    await command.run(parts, checked.data, caller);
    return { problem: null };
  } catch (error) {
    return { problem: error instanceof UserError ? error.message : `That did not work: ${messageOf(error)}` };
  }
}
