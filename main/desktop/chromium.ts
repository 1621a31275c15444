import { app } from 'electron';

/** What the user has given for the switch is kept. */
function addTo(name: string, value: string, separator = ','): void {
  const given = app.commandLine.getSwitchValue(name);
  app.commandLine.appendSwitch(name, given ? `${given}${separator}${value}` : value);
}

/** Must be called before the app is ready. */
export function tuneChromium(): void {
  // It would give the media keys to the built-in player.
  addTo('disable-features', 'HardwareMediaKeyHandling');
  // The page reaches only our own server, which is not worth a process. Sound and graphics keep theirs, since drivers crash.
  addTo('enable-features', 'NetworkServiceInProcess2');
  // For the monitor's worker. Electron 41 ignores the headers with which a page would ask for shared memory.
  addTo('enable-features', 'SharedArrayBuffer');
  // The page's threads collect garbage when it suits them, long before V8 would.
  addTo('js-flags', '--expose-gc', ' ');
}
