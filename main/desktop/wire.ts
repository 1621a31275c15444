import path from 'node:path';
import { type BrowserWindow, clipboard, shell } from 'electron';
import { messageOf } from '../../shared/errors';
import { followRemote } from '../api/follow-remote';
import { lastResortWarning, locateFfmpeg } from '../ffmpeg/locate';
import type { Caller, Studio } from '../studio/studio';
import { announceAlarms } from './alarms';
import { mirrorTo } from './bridge/mirror';
import { allowLoopbackWhile } from './confine';
import { FileDialogs } from './file-dialogs';
import { takeGlobalKeys } from './global-keys';
import { takeMediaKeys } from './media-keys';
import type { collectOpenRequests } from './open-with';
import { acceptLive, acceptMicrophone, acceptMonitor } from './sound/sound-ports';
import { watchPulseDevices } from './sound/watch-devices';
import { stayAwakeDuringShows } from './stay-awake';
import { showTray } from './tray';
import { CompactView } from './window/compact';
import { keepPageAlive } from './window/keep-alive';
import { installMenu } from './window/menu';
import { reloadOnChange } from './window/reload-on-change';
import { bringToFront } from './window/window';

/** What can wait does, so that the window is usable sooner. */
const AFTER_FIRST_PAINT_MS = 1000;

/** Ties each desktop concern to the studio, and returns the window as a caller of commands. */
export function wire(
  window: BrowserWindow,
  studio: Studio,
  takeOpenRequests: ReturnType<typeof collectOpenRequests>,
): Caller {
  // Electron's own answer is a blocking dialog, which would stop the clock.
  process.on('uncaughtException', (error) => studio.tell('error', `Something went wrong: ${messageOf(error)}`));
  const send = mirrorTo(window, studio);
  studio.press('catchUpWithSchedule');
  const dialogs = new FileDialogs(window, studio);
  const compact = new CompactView(window);
  const caller: Caller = {
    answer(name, payload) {
      send(name, payload);
      if (name !== 'snapshot') return;
      if (compact.isOn) send('compact', true);
      takeOpenRequests(open);
    },
    desktop: {
      open: (...asked) => dialogs.open(...asked),
      save: (...asked) => dialogs.save(...asked),
      showFolder: (folder) => void shell.openPath(folder),
      setCompact(isCompact) {
        compact.set(isCompact);
        send('compact', isCompact);
      },
      copy: (text) => clipboard.writeText(text),
      exportWorker: path.join(__dirname, 'export.cjs'),
    },
  };
  async function open(inputs: string[]): Promise<void> {
    bringToFront(window);
    if (inputs.length === 0) return;
    const { problem } = await studio.carryOut('openInputs', { inputs }, caller);
    if (problem) studio.tell('error', problem);
  }
  installMenu((action) => send('action', action));
  acceptMicrophone(window, studio.devices, () => send('inputLost', null));
  acceptMonitor(window, studio.devices);
  acceptLive(window, studio.devices);
  allowLoopbackWhile(() => {
    const { live } = studio.station.state;
    return live?.source === 'computer' && live.needsPage;
  });
  followRemote(studio, path.join(__dirname, 'phone'));
  stayAwakeDuringShows(studio);
  takeMediaKeys(studio);
  takeGlobalKeys(studio, (control) => send('control', control));
  setTimeout(() => {
    showTray(window, studio);
    void watchPulseDevices(() => send('devicesChanged', null));
    // Searching now saves time at Go live, and tells the DJ early if there is none.
    locateFfmpeg().catch((error: unknown) => studio.tell('error', messageOf(error)));
  }, AFTER_FIRST_PAINT_MS);
  void lastResortWarning.then((text) => studio.tell('warning', text));
  announceAlarms(window, studio.station);
  keepPageAlive(window, studio);
  if (process.env.SKYWAVE_RELOAD) reloadOnChange(window);
  return caller;
}
