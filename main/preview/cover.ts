import type { Entry } from '../../shared/entry';
import { isUrl } from '../../shared/location';
import { chore } from '../library/chores';
import { type Exchange, refuse } from './respond';

/** By their first bytes, since a tag may call its picture anything, and SVG could carry a script. */
const PICTURES = [
  ['ffd8', 'image/jpeg'],
  ['89504e47', 'image/png'],
  ['47494638', 'image/gif'],
  ['52494646', 'image/webp'],
] as const;

export async function serveCover({ response }: Exchange, { location }: Entry): Promise<void> {
  const picture = Buffer.from(isUrl(location) ? [] : await chore('coverOf', location));
  const type = PICTURES.find(([magic]) => picture.toString('hex', 0, 4).startsWith(magic))?.[1];
  if (!type) return refuse(response, 404, 'This track has no cover.');
  response
    .writeHead(200, { 'Content-Type': type, 'Content-Length': picture.length, 'Cache-Control': 'no-store' })
    .end(picture);
}
