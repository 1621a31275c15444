import { type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent, ipcMain } from 'electron';
import { COMMAND_CHANNEL } from '../../../shared/channels';
import { messageOf, UserError } from '../../../shared/errors';
import { COMMANDS, type CommandName, type Payload, type Reply } from '../../../shared/ipc';
import { PAGE_URL } from '../window/app-protocol';

export type Handlers = { [Name in CommandName]: (payload: Payload<Name>) => unknown };

const isCommand = (name: unknown): name is CommandName => typeof name === 'string' && Object.hasOwn(COMMANDS, name);

async function carryOut<Name extends CommandName>(handlers: Handlers, name: Name, payload: unknown): Promise<Reply> {
  const checked = COMMANDS[name].safeParse(payload);
  if (!checked.success) return { problem: checked.error.issues[0]?.message ?? 'The request is not valid.' };
  try {
    await handlers[name](checked.data as Payload<Name>);
    return { problem: null };
  } catch (error) {
    return { problem: error instanceof UserError ? error.message : `That did not work: ${messageOf(error)}` };
  }
}

export const isFromOurPage = (event: IpcMainEvent | IpcMainInvokeEvent, window: BrowserWindow): boolean =>
  event.sender === window.webContents && event.senderFrame?.url === PAGE_URL;

/** Takes commands from our own page in this window, and from nothing else. They wait until there are handlers. */
export function acceptCommands(window: BrowserWindow, handlers: Promise<Handlers>): void {
  ipcMain.handle(COMMAND_CHANNEL, async (event, name: unknown, payload: unknown): Promise<Reply> => {
    if (!isFromOurPage(event, window) || !isCommand(name)) return { problem: 'The request was refused.' };
    return carryOut(await handlers, name, payload);
  });
}
