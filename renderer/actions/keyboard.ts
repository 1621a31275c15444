import { ACTIONS, type Action } from '../../shared/actions';
import { useSelection } from '../playlist/selection';
import { guarded } from './guard';
import { perform } from './perform';

const isMac = navigator.userAgent.includes('Mac');
const KEY_NAMES: Record<string, string> = { ' ': 'Space', Backspace: 'Delete' };
const TEXT_COMMANDS: Partial<Record<Action, string>> = { undo: 'undo', redo: 'redo', selectAll: 'selectAll' };

const byKeys = (isOfLibrary: boolean): Map<string | undefined, Action> =>
  new Map(
    Object.entries(ACTIONS)
      .filter(([, { scope }]) => (scope === 'library') === isOfLibrary)
      .map(([action, { keys }]) => [keys, action as Action]),
  );
const [BY_KEYS, LIBRARY_BY_KEYS] = [byKeys(false).set('CmdOrCtrl+Y', 'redo'), byKeys(true)];

export const isTyping = (): boolean =>
  document.activeElement?.matches('input:not([type="checkbox"], [type="range"])') ?? false;
export const isInDialog = (): boolean => document.querySelector('dialog[open]') !== null;

/** As this system writes them. */
export const keysText = (keys: string): string => keys.replace('CmdOrCtrl', isMac ? '⌘' : 'Ctrl');

function keysOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // On a Cyrillic or Greek layout, a letter goes by its place.
  const letter = key.length === 1 && key > '~' ? code.replace('Key', '') : key.toUpperCase();
  const name = KEY_NAMES[key] ?? (key.length === 1 ? letter : key.replace('Arrow', ''));
  return [(ctrlKey || metaKey) && 'CmdOrCtrl', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+');
}

export function handleShortcut(event: KeyboardEvent): void {
  const isInLibrary = document.activeElement?.matches('.library .rows');
  const action = (isInLibrary && LIBRARY_BY_KEYS.get(keysOf(event))) || BY_KEYS.get(keysOf(event));
  if (!action || event.defaultPrevented || isInDialog()) return;
  const { scope } = ACTIONS[action];
  if (scope === 'list' ? !document.activeElement?.matches('.rows') : scope && isTyping()) return;
  event.preventDefault();
  // A held key must not skip through the list on air.
  if (event.repeat && !/^(move|undo|redo)/.test(action)) return;
  // Enter also ends a search or a form, and one too many must not cut a track.
  if (action === 'playNow')
    guarded(`play ${useSelection.getState().focusId}`, 'play this track now', () => perform(action));
  else perform(action);
}

/** In a text field, the Edit menu means the text. */
export function performFromMenu(action: Action): void {
  const textCommand = isTyping() && TEXT_COMMANDS[action];
  if (textCommand) document.execCommand(textCommand);
  else if (!isInDialog()) perform(action);
}
