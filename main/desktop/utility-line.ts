import { utilityProcess } from 'electron';
import type { OpenLine } from '../runtime/helper';

export const utilityLine =
  (file: string, args: string[]): OpenLine =>
  (heard, lost) => {
    const child = utilityProcess.fork(file, args, { serviceName: 'Skywave library', stdio: 'ignore' });
    child.on('message', heard).on('exit', (code) => lost(`Its process ended (${code}).`));
    return {
      send: (request) => child.postMessage(request),
      hold() {},
      // Electron's own `kill` only asks.
      end: () => (child.pid ? process.kill(child.pid, 'SIGKILL') : child.kill()),
    };
  };
