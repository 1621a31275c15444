// biome-ignore lint/style/noRestrictedImports: what is started here is Skywave itself, not another program
import { fork } from 'node:child_process';
import type { Message, OpenLine, Request } from './helper';

/** For Node. An installed app may not run as Node, and has Electron start the process. */
export const processLine =
  (file: string, args: string[]): OpenLine =>
  (heard, lost) => {
    const child = fork(file, args, {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    child.on('message', (message) => heard(message as Message));
    child.on('error', ({ message }) => lost(message));
    child.on('exit', (code, signal) => lost(`Its process ended (${signal ?? code}).`));
    return {
      send: (request) => child.send(request, () => {}),
      hold(isHeld) {
        for (const handle of [child, child.channel]) handle?.[isHeld ? 'ref' : 'unref']();
      },
      end: () => child.kill('SIGKILL'),
    };
  };

interface ElectronPort {
  on(name: 'message', listener: (event: { data: Request }) => void): void;
  postMessage(message: Message): void;
}

/** The far end, whichever way the process was started. It lives as long as its parent, and no longer. */
export function parentLine(): { send(message: Message): void; listen(listener: (request: Request) => void): void } {
  // These reach a whole process group, and the parent may have a last word.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
  // An orderly exit would wait for a thread that a disk has stuck.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  const port = (process as { parentPort?: ElectronPort }).parentPort;
  return {
    send: (message) => (port ? port.postMessage(message) : process.send?.(message, () => {})),
    listen: (listener) => (port ? port.on('message', ({ data }) => listener(data)) : process.on('message', listener)),
  };
}
