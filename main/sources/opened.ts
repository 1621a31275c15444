import type { NewEntry, Tags } from '../../shared/entry';
import type { Input } from '../ffmpeg/input';
import type { RemoteFailure } from './http/failure';
import type { Errand } from './http/fetch';
import type { Heard } from './repeats';

export interface OpenRequest extends Errand {
  /** A station has announced what it plays. */
  onTitle?(title: string): void;
  /** What earlier connections have given. */
  heard?: Heard;
  /** An earlier connection showed it to be live. */
  isKnownLive?: boolean;
}

/** Audio that is ready for one ffmpeg to read, until the request's signal ends it. */
export interface OpenedAudio {
  input: Input;
  /** What is known apart from the audio's own tags. */
  tags: Partial<Tags>;
  /** It has no beginning to seek from, and an end is an interruption. Settled once audio flows. */
  isLive(): boolean;
  /** Set if what ffmpeg took for the end was a fault. */
  failure(): RemoteFailure | null;
  /** How long its decoder may give nothing, once it has begun. */
  patienceMs?: number;
  /** Its silence takes next to no bytes, so a wait for more is not a fault. */
  mayFallQuiet?: boolean;
  /** It comes as it plays, and not in segments, so a few seconds in hand are enough. */
  flowsEvenly?: boolean;
  /** For the first track of a playlist: what the list calls it, and the rest of the list. */
  listed?: Pick<Tags, 'title' | 'artist'>;
  followers?: NewEntry[];
}
