import type { SavedServer } from '../../shared/settings';
import { send } from '../station/send';
import { useStation } from '../station/stores';

/** Time for a frame that has been drawn to reach the screen. */
const PRESENT_MS = 150;

/** A keyring that prompts for its password can hold the main process up, so there must be something to see by then. */
export function openKeyringAfterPaint(): void {
  const open = (): unknown => useStation.getState().settings.hasKeyring === null && send('openKeyring');
  requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(open, PRESENT_MS)));
}

/** What is true of the password in a server's form: the stored one, or the one being typed. */
export function passwordNote(saved: SavedServer | null, isTyping: boolean, hasKeyring: boolean | null): string {
  if (saved?.isLocked && !isTyping)
    return 'The saved password is in your system’s keyring, which is locked or missing.';
  if (hasKeyring === null) return 'Asking for your system’s keyring…';
  return (saved?.hasPassword && !isTyping ? saved.isEncrypted : hasKeyring)
    ? 'The password is encrypted with your system’s keyring.'
    : 'With no keyring open, the password is saved unencrypted, in a file that only you can read.';
}
