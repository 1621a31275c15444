import type { Programme } from './programme';
import type { EndReason, Show } from './show';

/** Why a show should end by itself now, if it should. It never cuts off the microphone or a cart. */
export function reasonToEnd(
  { destinations, playout }: Show,
  { console, order, endsWithList }: Programme & { endsWithList: boolean },
  hasPlayed: boolean,
): EndReason | null {
  if (destinations.length > 0 && destinations.every(({ state }) => state.kind === 'refused')) return 'refused';
  if (console.busy) return null;
  if (playout.hold === 'stop') return 'signed-off';
  if (!endsWithList || !playout.exhausted) return null;
  if (!hasPlayed) return order.entries.length > 0 ? 'nothing-playable' : null;
  // A loop is only exhausted when its files have gone, and they may come back.
  return order.cursor.loop ? null : 'finished';
}
