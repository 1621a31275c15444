import { endingOf } from '../file-kinds';
import { asx } from './asx';
import { cue } from './cue';
import type { PlaylistFormat } from './format';
import { m3u } from './m3u';
import { mairlist } from './mairlist';
import { pls } from './pls';
import { virtualDj } from './virtualdj';
import { wpl } from './wpl';
import { xspf } from './xspf';

export const FORMATS: PlaylistFormat[] = [m3u, mairlist, xspf, pls, cue, wpl, asx, virtualDj];

export function formatByEnding(file: string): PlaylistFormat | undefined {
  const ending = endingOf(file);
  return FORMATS.find(({ endings }) => endings.includes(ending));
}

/** A plain list of names is an M3U, whatever its file is called. */
export function formatOf(text: string, file: string): PlaylistFormat {
  const opening = text.slice(0, 65_536);
  const named = formatByEnding(file);
  return FORMATS.find((format) => format.recognises(opening)) ?? (named && named !== pls ? named : m3u);
}
