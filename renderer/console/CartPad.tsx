import * as Menu from '@radix-ui/react-context-menu';
import { Headphones, Repeat } from 'lucide-react';
import type { DragEvent, ReactElement } from 'react';
import { formatDuration } from '../../shared/wording';
import { MenuItem } from '../actions/ActionMenu';
import { TRACKS_TYPE } from '../library/deeds';
import { focusedTrack } from '../library/picks';
import { isBeingCued, usePlayer } from '../player/player-store';
import { ROWS_TYPE } from '../playlist/drop';
import { useSelection } from '../playlist/selection';
import { send, setPreferences } from '../station/send';
import { findEntry, useStation } from '../station/stores';
import { pressCart } from './press-cart';

function droppedFile({ dataTransfer }: DragEvent): string | undefined {
  if (dataTransfer.types.includes(TRACKS_TYPE)) return focusedTrack()?.location;
  if (dataTransfer.types.includes(ROWS_TYPE)) {
    return findEntry(useStation.getState(), [...useSelection.getState().ids][0] ?? null)?.location;
  }
  return dataTransfer.files[0] && window.skywave.pathOf(dataTransfer.files[0]);
}

export function CartFace({ pad }: { pad: number }): ReactElement {
  const cart = useStation(({ state }) => state.carts[pad]);
  const cartLoops = useStation(({ settings }) => settings.preferences.cartLoops);
  const isCued = usePlayer((player) => isBeingCued(player, 'cart', pad));
  return (
    <>
      <span className="cart-head figures">
        <b>
          <span className="unseen">Cart </span>
          {pad + 1}
        </b>
        {isCued && <Headphones size={11} aria-label="Being pre-listened to" />}
        {cart && cartLoops[pad] && <Repeat size={11} aria-label="Loops" />}
        {cart?.problem ? 'Failed' : cart?.seconds && formatDuration(Math.max(1, cart.seconds))}
      </span>
      <span className="one-line">{cart?.name ?? 'Add jingle'}</span>
    </>
  );
}

export function CartPad({ pad }: { pad: number }): ReactElement {
  const cart = useStation(({ state }) => state.carts[pad]);
  const cartLoops = useStation(({ settings }) => settings.preferences.cartLoops);
  const toggleLoop = (): Promise<void> => setPreferences({ cartLoops: cartLoops.with(pad, !cartLoops[pad]) });
  const pick = (): Promise<void> => send('pickCart', { pad });
  const isUsable = cart && !cart.problem;
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger asChild>
        <button
          type="button"
          className="cart"
          data-kind={cart?.problem ? 'problem' : cart ? 'loaded' : 'empty'}
          aria-pressed={isUsable ? cart.isPlaying : undefined}
          title={
            cart ? [cart.name, cart.problem].filter(Boolean).join('\n') : 'Click to choose a jingle, or drop one here'
          }
          onClick={({ shiftKey }) => (isUsable ? pressCart(pad, shiftKey) : pick())}
          onDragOver={(event) => event.preventDefault()}
          onDrop={(event) => {
            event.preventDefault();
            const file = droppedFile(event);
            if (file) void send('setCart', { pad, file });
          }}
        >
          <CartFace pad={pad} />
        </button>
      </Menu.Trigger>
      <Menu.Portal>
        <Menu.Content className="menu" collisionPadding={8}>
          <Menu.Group className="menu-group">
            <MenuItem
              label="Pre-listen"
              keys={`Shift+${pad + 1}`}
              onSelect={isUsable ? () => pressCart(pad, true) : undefined}
            />
            <MenuItem label={cartLoops[pad] ? 'Play once' : 'Loop'} onSelect={isUsable ? toggleLoop : undefined} />
          </Menu.Group>
          <Menu.Group className="menu-group">
            <MenuItem label="Choose file…" onSelect={pick} />
            <MenuItem label="Clear" onSelect={cart ? () => send('setCart', { pad, file: null }) : undefined} />
          </Menu.Group>
        </Menu.Content>
      </Menu.Portal>
    </Menu.Root>
  );
}
