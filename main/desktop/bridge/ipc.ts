import { type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent, ipcMain } from 'electron';
import { COMMAND_CHANNEL } from '../../../shared/channels';
import type { Reply } from '../../../shared/ipc';
import { PAGE_URL } from '../window/app-protocol';

export const isFromOurPage = (event: IpcMainEvent | IpcMainInvokeEvent, window: BrowserWindow): boolean =>
  event.sender === window.webContents && event.senderFrame?.url === PAGE_URL;

/** Takes commands from our own page in this window, and from nothing else. They wait until the studio is open. */
export function acceptCommands(
  window: BrowserWindow,
  opened: Promise<(name: unknown, payload: unknown) => Promise<Reply>>,
): void {
  ipcMain.handle(COMMAND_CHANNEL, async (event, name: unknown, payload: unknown) =>
    isFromOurPage(event, window) ? (await opened)(name, payload) : { problem: 'The request was refused.' },
  );
}
