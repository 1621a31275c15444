import '../runtime/file-threads';
import path from 'node:path';
import { app, dialog, Menu } from 'electron';
import { messageOf } from '../../shared/errors';
import { doChoresInWorker } from '../library/chores';
import { PreviewServer } from '../preview/server';
import { takeHome } from '../storage/home';
import { openStudio } from '../studio/studio';
import { acceptCommands } from './bridge/ipc';
import { tuneChromium } from './chromium';
import { systemFolder } from './file-dialogs';
import { collectOpenRequests, inputsOnCommandLine } from './open-with';
import { quitCleanly } from './quit';
import { utilityLine } from './utility-line';
import { systemVault } from './vault';
import { declareAppProtocol, serveRenderer } from './window/app-protocol';
import { createWindow } from './window/window';
import { WindowPlace } from './window/window-place';
import { wire } from './wire';

/** The window comes first, and the stored files are read while the page is busy with its script. */
async function start(): Promise<void> {
  declareAppProtocol();
  Menu.setApplicationMenu(null);
  const helpers = path.join(__dirname, SKYWAVE_CHORES);
  doChoresInWorker(helpers);
  tuneChromium();
  const takeOpenRequests = collectOpenRequests();
  const [folder, preview] = [app.getPath('userData'), new PreviewServer()];
  const homeTaken = takeHome(folder, 'the Skywave window');
  const [home, place, previewBase] = await Promise.all([
    homeTaken,
    homeTaken.then(() => WindowPlace.load(folder)),
    preview.listen(),
    app.whenReady(),
  ]);
  const served = serveRenderer(previewBase);
  const window = createWindow(place);
  const wired = served.then(async () => {
    const studio = await openStudio({
      home,
      vault: systemVault,
      musicFolder: systemFolder('music'),
      preview,
      helperProcess: (args) => utilityLine(helpers, args),
    });
    quitCleanly(window, studio, place);
    const caller = wire(window, studio, takeOpenRequests);
    return async (name: unknown, payload: unknown) => ({
      problem: (await studio.carryOut(name, payload, caller)).problem,
    });
  });
  acceptCommands(window, wired);
  await wired;
}

if (process.env.SKYWAVE_HOME) app.setPath('userData', process.env.SKYWAVE_HOME);

if (app.requestSingleInstanceLock({ inputs: inputsOnCommandLine() })) {
  start().catch(async (error: unknown) => {
    process.stderr.write(`${messageOf(error)}\n`);
    // Before it is ready, Electron on Linux shows no box.
    await app.whenReady();
    await dialog.showMessageBox({ type: 'error', message: 'Skywave could not start', detail: messageOf(error) });
    app.exit(1);
  });
} else {
  app.quit();
}
