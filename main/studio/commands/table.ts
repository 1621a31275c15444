import * as z from 'zod';
import { messageOf, UserError } from '../../../shared/errors';
import type { Reply } from '../../../shared/ipc';
import { mayUse, type Reach } from '../../../shared/remote';
import type { Parts } from '../parts';
import { OutOfBounds } from '../remote/bounds';
import { type Caller, type Command, nothing } from './command';
import { CONSOLE_COMMANDS } from './console';
import { EXPORT_COMMANDS } from './export';
import { FILE_COMMANDS } from './files';
import { LIBRARY_COMMANDS } from './library';
import { LIVE_COMMANDS } from './live';
import { PLAYLIST_COMMANDS } from './playlist';
import { READING_COMMANDS } from './readings';
import { REMOTE_COMMANDS } from './remote';
import { REPORT_COMMANDS } from './reports';
import { SCHEDULE_COMMANDS } from './schedule';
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
  ...REMOTE_COMMANDS,
  ...SCHEDULE_COMMANDS,
  ...READING_COMMANDS,
  ...REPORT_COMMANDS,
};

export type CommandName = keyof typeof COMMANDS;
export type Payload<Name extends CommandName> = z.input<(typeof COMMANDS)[Name]['schema']>;
export type Arguments<Name extends CommandName> = Payload<Name> extends undefined ? [] : [payload: Payload<Name>];

const NO_ONE: Caller = { answer() {} };

const isCommand = (name: unknown): name is CommandName => typeof name === 'string' && Object.hasOwn(COMMANDS, name);

/** A reply, with what an HTTP status needs. */
export interface Outcome extends Reply {
  cause?: 'unknown' | 'forbidden' | 'invalid' | 'refused' | 'failed';
  /** Such as `server.port`. */
  field?: string;
}

/** From afar, an empty body stands for no payload, and a misspelt field is a mistake and not passed over. */
function checkRemote({ schema }: Command, payload: unknown): z.ZodSafeParseResult<unknown> {
  const checked = (schema instanceof z.ZodObject ? schema : z.object({})).strict().safeParse(payload ?? {});
  return checked.success && schema === nothing ? { success: true, data: undefined } : checked;
}

function invalid({ issues: [issue] }: z.ZodError): Outcome {
  const path = [...(issue?.path ?? []), ...(issue?.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [])];
  return { problem: issue?.message ?? 'The request is not valid.', cause: 'invalid', field: path.join('.') };
}

export async function carryOut(parts: Parts, name: unknown, payload: unknown, caller = NO_ONE): Promise<Outcome> {
  if (!isCommand(name)) return { problem: 'There is no such command.', cause: 'unknown' };
  const command: Command = COMMANDS[name];
  const { role } = caller;
  if (role && !mayUse(role, command.reach)) {
    const problem =
      command.reach === 'local' ? 'That can be done only at the studio.' : 'This token does not allow that.';
    return { problem, cause: 'forbidden' };
  }
  const checked = role ? checkRemote(command, payload) : command.schema.safeParse(payload);
  if (!checked.success) return invalid(checked.error);
  try {
    await command.run(parts, checked.data, caller);
    return { problem: null };
  } catch (error) {
    if (error instanceof OutOfBounds) return { problem: error.message, cause: 'forbidden', field: error.field };
    if (error instanceof UserError) return { problem: error.message, cause: 'refused' };
    return { problem: `That did not work: ${messageOf(error)}`, cause: 'failed' };
  }
}

export interface Offered {
  name: string;
  about: string;
  reach: Reach;
  /** A JSON Schema; `null` if it takes nothing. */
  body: object | null;
}

export function offeredRemotely(): Offered[] {
  const all: [string, Command][] = Object.entries(COMMANDS);
  return all
    .filter(([, { reach }]) => reach !== 'local')
    .map(([name, { about, reach, schema }]) => ({
      name,
      about,
      reach,
      body: schema instanceof z.ZodObject ? z.toJSONSchema(schema.strict(), { io: 'input' }) : null,
    }));
}
