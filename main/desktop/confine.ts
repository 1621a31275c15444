import { shell, type WebContents } from 'electron';
import { isAllowedLink } from '../../shared/links';
import { APP_ORIGIN } from './window/app-protocol';

const isOurs = (url = ''): boolean => `${url}/`.startsWith(`${APP_ORIGIN}/`);

/** The page stays where it is, opens only our few links, and may use the sound devices and nothing else. */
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
    const isMicrophone = permission === 'media' && 'mediaTypes' in details && details.mediaTypes?.join() === 'audio';
    answer(isOurs(details.requestingUrl) && (isMicrophone || permission === 'speaker-selection'));
  });
  session.setPermissionCheckHandler(
    (_page, permission: string, origin, { mediaType }) =>
      isOurs(origin) && (permission === 'speaker-selection' || (permission === 'media' && mediaType === 'audio')),
  );
}
