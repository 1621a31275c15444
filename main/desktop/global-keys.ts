import { globalShortcut } from 'electron';
import { type Control, GLOBAL_KEYS } from '../../shared/controls';
import type { Studio } from '../studio/studio';

/** The window works the controls, since it is what opens the microphone. */
export function takeGlobalKeys(studio: Studio, operate: (control: Control) => void): void {
  let isTaken = false;
  function follow(): void {
    if (isTaken === studio.settings.preferences.usesGlobalKeys) return;
    isTaken = !isTaken;
    if (!isTaken) return GLOBAL_KEYS.forEach(([keys]) => void globalShortcut.unregister(keys));
    const refused = GLOBAL_KEYS.filter(([keys, control]) => !globalShortcut.register(keys, () => operate(control)));
    const names = refused.map(([keys]) => keys.split('+').at(-1)).join(', ');
    if (names)
      studio.tell('error', `The system or another program keeps these system-wide keys from Skywave: ${names}.`);
  }
  studio.on('settings', follow);
  follow();
}
