import type { Credit } from '../../../shared/live';
import { cleanText } from '../../codecs/text/tag-text';

/** Where to look. */
export interface Place {
  /** A file or a folder; `null` for the program's usual place. */
  path: string | null;
  port: number;
  musicFolder: string;
}

export interface TitleClient {
  /** May be called with the same again. `null` when nothing is playing. */
  heard(credit: Credit | null): void;
  /** What is wrong and what to try. Hearing something ends it. */
  failed(problem: string): void;
}

/** Tells what another program is playing, until the signal ends that. It never changes that program's files. */
export type TitleSource = (place: Place, client: TitleClient, signal: AbortSignal) => void;

type Text = string | null | undefined;

export function creditOf(title: Text, artist?: Text, album?: Text): Credit | null {
  const [name, maker] = [cleanText(title), cleanText(artist)];
  if (name) return { title: name, artist: maker, album: cleanText(album) };
  return maker ? { title: maker, artist: null, album: null } : null;
}
