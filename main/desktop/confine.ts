import { shell, type WebContents } from 'electron';
import { isAllowedLink } from '../../shared/links';
import { APP_ORIGIN } from './window/app-protocol';

/** Chromium asks for system-exclusive messages with any use of MIDI. */
const ALLOWED = ['speaker-selection', 'midi', 'midiSysex'];

const isOurs = (url = ''): boolean => `${url}/`.startsWith(`${APP_ORIGIN}/`);

let wantsLoopback = (): boolean => false;

export function allowLoopbackWhile(isWanted: () => boolean): void {
  wantsLoopback = isWanted;
}

/** The page stays where it is, opens only our few links, and may use the sound devices and MIDI and nothing else. */
export function confine(page: WebContents): void {
  page.setWindowOpenHandler(({ url }) => {
    if (isAllowedLink(url)) shell.openExternal(url).catch(() => {});
    return { action: 'deny' };
  });
  page.on('will-navigate', (event) => event.preventDefault());
  page.on('will-attach-webview', (event) => event.preventDefault());
  const { session } = page;
  session.on('will-download', (event) => event.preventDefault());
  session.setDevicePermissionHandler(() => false);
  session.setPermissionRequestHandler((_page, permission: string, answer, details) => {
    const types = permission === 'media' && 'mediaTypes' in details ? details.mediaTypes?.join() : undefined;
    // Electron asks for the computer's sound as media of no type, as it does for the screen.
    const isLoopback = (types === '' || permission === 'display-capture') && wantsLoopback();
    answer(isOurs(details.requestingUrl) && (types === 'audio' || isLoopback || ALLOWED.includes(permission)));
  });
  session.setPermissionCheckHandler(
    (_page, permission: string, origin, { mediaType }) =>
      isOurs(origin) && (ALLOWED.includes(permission) || (permission === 'media' && mediaType === 'audio')),
  );
  // Where a picture must come with the sound, that is the page's own.
  session.setDisplayMediaRequestHandler(({ frame, securityOrigin, videoRequested }, answer) =>
    answer(frame && isOurs(securityOrigin) ? { audio: 'loopback', ...(videoRequested && { video: frame }) } : {}),
  );
}
