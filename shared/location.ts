import { percentDecode } from './server-address';

/** True for any URL, playable or not. One letter before the colon is a Windows drive. */
export const isUrl = (location: string): boolean => /^[a-z][a-z\d+.-]+:\/\//i.test(location);

export const isWebUrl = (location: string): boolean => /^https?:\/\//i.test(location);

/** A byte of a file name that is not UTF-8 is kept as this plus its value. */
export const RAW_BYTE_BASE = 0xdc00;

export const hasRawBytes = (location: string): boolean => /[\udc80-\udcff]/u.test(location);

/** With any raw bytes read as Latin-1. */
export const readable = (location: string): string =>
  location.replace(/[\udc80-\udcff]/gu, (raw) => String.fromCharCode(raw.charCodeAt(0) - RAW_BYTE_BASE));

export function withoutCredentials(location: string): string {
  return isUrl(location) ? location.replace(/\/\/[^/?#]*@/, '//') : location;
}

/** A location that is fit for a message or a log: a query may hold a key. */
export const withoutSecrets = (location: string): string =>
  isUrl(location) ? withoutCredentials(location).replace(/[?#].*/s, '') : location;

/** A file's name, or for a URL the last part of its path or else its host. */
export function fileName(location: string): string {
  if (!isUrl(location))
    return readable(location.slice(Math.max(location.lastIndexOf('/'), location.lastIndexOf('\\')) + 1));
  const parts = withoutSecrets(location).split('/');
  return percentDecode(parts.findLast((part) => part !== '' && part !== ';') ?? '');
}
