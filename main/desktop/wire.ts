import { type BrowserWindow, clipboard } from 'electron';
import { messageOf } from '../../shared/errors';
import { lastResortWarning, locateFfmpeg } from '../ffmpeg/locate';
import { consoleCommands } from '../studio/commands/console';
import { fileCommands } from '../studio/commands/files';
import { playlistCommands } from '../studio/commands/playlist';
import { settingsCommands } from '../studio/commands/settings';
import { showCommands } from '../studio/commands/show';
import type { Studio } from '../studio/studio';
import { runTimer } from '../studio/timed-show';
import { announceAlarms } from './alarms';
import type { Handlers } from './bridge/ipc';
import { mirrorTo } from './bridge/mirror';
import { diagnostics, versions } from './diagnostics';
import { FileDialogs } from './file-dialogs';
import { takeMediaKeys } from './media-keys';
import type { collectOpenRequests } from './open-with';
import { watchPulseDevices } from './sound/pulse';
import { acceptMicrophone, acceptMonitor } from './sound/sound-ports';
import { stayAwakeDuringShows } from './stay-awake';
import { showTray } from './tray';
import { keepPageAlive } from './window/keep-alive';
import { installMenu } from './window/menu';
import { reloadOnChange } from './window/reload-on-change';
import { bringToFront } from './window/window';

/** What can wait does, so that the window is usable sooner. */
const AFTER_FIRST_PAINT_MS = 1000;

/** Ties each desktop concern to the studio, and returns what the window's commands do. */
export function wire(
  window: BrowserWindow,
  studio: Studio,
  takeOpenRequests: ReturnType<typeof collectOpenRequests>,
): Handlers {
  // Electron's own answer is a blocking dialog, which would stop the clock.
  process.on('uncaughtException', (error) => studio.journal.add('error', `Something went wrong: ${messageOf(error)}`));
  const mirror = mirrorTo(window, studio);
  const dialogs = new FileDialogs(window, studio.folder, studio.station.console.microphone);
  installMenu((action) => mirror.send('action', action));
  function open(inputs: string[]): void {
    bringToFront(window);
    if (inputs.length === 0) return;
    studio.station.editor
      .open(inputs)
      .then((playlistId) => mirror.send('reveal', { playlistId }), studio.journal.addFailure);
  }
  const handlers: Handlers = {
    hello() {
      mirror.sendSnapshot();
      takeOpenRequests(open);
    },
    async copyDiagnostics() {
      await clipboard.writeText(await diagnostics(studio));
      studio.journal.add('info', 'The diagnostics are on the clipboard. They hold no passwords.');
    },
    readVersions: async () => mirror.send('versions', await versions()),
    ...showCommands(studio),
    ...playlistCommands(studio, mirror),
    ...fileCommands(studio, dialogs, mirror),
    ...settingsCommands(studio, dialogs, mirror),
    ...consoleCommands(studio, dialogs),
  };
  acceptMicrophone(window, studio.station.console.microphone, () => mirror.send('inputLost', null));
  acceptMonitor(window, studio.station.console);
  stayAwakeDuringShows(studio);
  takeMediaKeys(studio);
  runTimer(studio);
  setTimeout(() => {
    showTray(window, studio);
    void watchPulseDevices(() => mirror.send('devicesChanged', null));
    // Searching now saves time at Go live, and tells the DJ early if there is none.
    locateFfmpeg().catch(studio.journal.addFailure);
  }, AFTER_FIRST_PAINT_MS);
  void lastResortWarning.then((text) => studio.journal.add('warning', text));
  announceAlarms(window, studio.station);
  keepPageAlive(window, studio);
  if (process.env.SKYWAVE_RELOAD) reloadOnChange(window);
  return handlers;
}
