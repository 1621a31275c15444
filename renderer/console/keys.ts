import { CART_PADS } from '../../shared/sound-limits';
import { isInDialog, isTyping } from '../actions/keyboard';
import { holdToTalk } from '../actions/operate';
import { isTalking, talk } from './microphone';
import { pressCart } from './press-cart';

/** The digits play carts, or with Shift pre-listen to them, and T talks while it is held. All go by their place, on any layout. */
export function listenForConsoleKeys(): void {
  let isHeld = false;
  const letGo = (): void => {
    if (isHeld) holdToTalk(false);
    isHeld = false;
  };
  window.addEventListener('keydown', (event) => {
    const { code, key, repeat, ctrlKey, metaKey, altKey, shiftKey } = event;
    const isInMenu = document.activeElement?.closest('[role="menu"]');
    if (ctrlKey || metaKey || altKey || isTyping() || isInDialog() || isInMenu) return;
    const pad = Number(/^Digit(\d)$/.exec(code)?.[1] ?? key) - 1;
    const isCart = pad >= 0 && pad < CART_PADS;
    if (!isCart && (shiftKey || code !== 'KeyT')) return;
    event.preventDefault();
    if (repeat) return;
    if (isCart) return pressCart(pad, shiftKey);
    isHeld = true;
    holdToTalk(true);
  });
  // Before anything else can take it, in a dialog, a menu or a text field too.
  window.addEventListener(
    'keydown',
    (event) => {
      if (event.key !== 'Escape' || !isTalking()) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      talk(false);
    },
    true,
  );
  window.addEventListener('keyup', ({ code }) => code === 'KeyT' && letGo());
  // The key's release would go to another window.
  window.addEventListener('blur', letGo);
}
