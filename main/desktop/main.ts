import '../runtime/file-threads';
import path from 'node:path';
import { app, dialog, Menu } from 'electron';
import { messageOf } from '../../shared/errors';
import { doChoresInWorker } from '../library/chores';
import { PreviewServer } from '../preview/server';
import { openStudio } from '../studio/studio';
import { acceptCommands } from './bridge/ipc';
import { collectOpenRequests, inputsOnCommandLine } from './open-with';
import { quitCleanly } from './quit';
import { systemVault } from './vault';
import { declareAppProtocol, serveRenderer } from './window/app-protocol';
import { createWindow } from './window/window';
import { WindowPlace } from './window/window-place';
import { wire } from './wire';

/** The window comes first, and the stored files are read while the page is busy with its script. */
async function start(): Promise<void> {
  declareAppProtocol();
  Menu.setApplicationMenu(null);
  doChoresInWorker(path.join(__dirname, 'chores.cjs'));
  // Chromium would give the media keys to the built-in player.
  app.commandLine.appendSwitch('disable-features', 'HardwareMediaKeyHandling');
  const takeOpenRequests = collectOpenRequests();
  const [folder, preview] = [app.getPath('userData'), new PreviewServer()];
  const [place, previewBase] = await Promise.all([WindowPlace.load(folder), preview.listen(), app.whenReady()]);
  const served = serveRenderer(previewBase);
  const window = createWindow(place);
  const wired = served.then(async () => {
    const studio = await openStudio(folder, systemVault, preview);
    quitCleanly(window, studio, place);
    return wire(window, studio, takeOpenRequests);
  });
  acceptCommands(window, wired);
  await wired;
}

if (process.env.SKYWAVE_HOME) app.setPath('userData', process.env.SKYWAVE_HOME);

if (app.requestSingleInstanceLock({ inputs: inputsOnCommandLine() })) {
  start().catch((error: unknown) => {
    dialog.showErrorBox('Skywave could not start', messageOf(error));
    app.exit(1);
  });
} else {
  app.quit();
}
