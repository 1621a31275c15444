import type { ReactElement } from 'react';
import { ACTIONS, actionsIn, type MENUS } from '../../shared/actions';
import { Dialog } from '../ui/Dialog';
import { keysText } from './keyboard';

type Line = [label: string, keys: string];

const linesOf = (...menus: (keyof typeof MENUS)[]): Line[] =>
  menus.flatMap(actionsIn).flatMap((action): Line[] => {
    const { label, keys } = ACTIONS[action];
    return keys ? [[label.replace('…', ''), keys]] : [];
  });

const SECTIONS: Record<string, Line[]> = {
  Show: [
    ...linesOf('Show', 'Source', 'View', 'Help'),
    ['Talk while held', 'T'],
    ['Close the microphone, from anywhere', 'Esc'],
    ['Play or stop a cart', '1 to 8'],
    ['Pre-listen to a cart', 'Shift+1 to 8'],
  ],
  'In the track list': [...linesOf('Track'), ['Extend the selection', 'Shift+Down'], ['Context menu', 'Shift+F10']],
  'Playlists and library': [...linesOf('File', 'Edit', 'Library'), ['Put a library track on a cart', 'Alt+1 to 8']],
};

export function ShortcutsDialog({ onClose }: { onClose(): void }): ReactElement {
  return (
    <Dialog title="Keyboard shortcuts" className="shortcuts" onClose={onClose}>
      {Object.entries(SECTIONS).map(([heading, lines]) => (
        <section key={heading}>
          <h3>{heading}</h3>
          {lines.map(([label, keys]) => (
            <p key={label}>
              {label} <kbd>{keysText(keys)}</kbd>
            </p>
          ))}
        </section>
      ))}
    </Dialog>
  );
}
