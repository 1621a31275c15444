/** These need the keys that follow a click on them. */
const KEEPS_FOCUS = 'dialog, [role="menu"], select, input:not([type="checkbox"], [type="range"])';

export function focusList(): void {
  const list = document.querySelector<HTMLElement>('.view:not([hidden]) .rows');
  if (list) list.focus({ preventScroll: true });
  else (document.activeElement as HTMLElement | null)?.blur();
}

/**
 * A browser leaves the focus on whatever was clicked, and Space would press that again: after Mic, on air. So a click
 * hands the keys back to the track list. What is reached by Tab keeps them.
 */
export function keepKeysOnTheList(): void {
  let isByPointer = false;
  const listen = (name: string, listener: (target: Element) => unknown): void =>
    window.addEventListener(name, ({ target }) => target instanceof Element && listener(target), true);
  listen('pointerdown', () => {
    isByPointer = true;
  });
  listen('keydown', () => {
    isByPointer = false;
  });
  listen('pointerup', () => document.activeElement?.closest(KEEPS_FOCUS) || focusList());
  listen('change', (target) => isByPointer && target.matches('select:not(dialog *)') && focusList());
}
