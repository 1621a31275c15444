import type { Sound } from '../../shared/sound';
import type { Console } from '../console/console';
import type { LoudnessFinder } from '../library/analysis/loudness-finder';
import type { ShapeFinder } from '../library/analysis/shape-finder';
import type { Inspector } from '../library/inspector';
import type { Origins } from '../library/origins';
import type { Order } from '../playlist/order';
import type { Playlists } from '../playlist/playlists';

/** What a show plays from. It outlives the show, and may change under it at any time. */
export interface Programme {
  readonly playlists: Playlists;
  readonly order: Order;
  readonly origins: Origins;
  readonly deadAir: {
    readonly standsBy: boolean;
    readonly hasFallback: boolean;
    readonly coveredPlaylistId: number | null;
    readonly silenceSeconds: number;
  };
  readonly inspector: Inspector;
  readonly loudness: LoudnessFinder;
  readonly shapes: ShapeFinder;
  readonly console: Console;
  readonly sound: Sound;
  /** Nothing and no one will skip a track, so the next need not stand ready all the while. */
  readonly playsStraightThrough?: boolean;
}
