import { cue } from '../player/player-store';
import { send } from '../station/send';
import { useStation } from '../station/stores';

/** Off air there is no mix to play into, so a loaded pad is pre-listened to. */
export function pressCart(pad: number, isAudition = false): void {
  const { phase, carts } = useStation.getState().state;
  if (carts[pad]?.seconds && (isAudition || phase === 'off')) cue(pad, 'cart');
  else if (!isAudition) void send('pressCart', { pad });
}
