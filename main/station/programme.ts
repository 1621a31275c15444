import type { Sound } from '../../shared/sound';
import type { Inspector } from '../playlist/inspector';
import type { Library } from '../playlist/library';
import type { LoudnessFinder } from '../playlist/loudness-finder';
import type { Order } from '../playlist/order';
import type { Sources } from '../playlist/sources';
import type { Console } from './console';

/** What a show plays from. It outlives the show, and may change under it at any time. */
export interface Programme {
  readonly library: Library;
  readonly order: Order;
  readonly sources: Sources;
  readonly deadAir: { readonly standsBy: boolean; readonly coveredPlaylistId: number | null };
  readonly inspector: Inspector;
  readonly loudness: LoudnessFinder;
  readonly console: Console;
  readonly sound: Sound;
}
