import { app, Menu, type MenuItemConstructorOptions } from 'electron';
import { ACTIONS, type Action, actionsIn, type MENUS } from '../../../shared/actions';

type Item = MenuItemConstructorOptions;

const isMac = process.platform === 'darwin';
const SEPARATOR: Item = { type: 'separator' };

/** The window carries the actions out and reads their keys, since only it knows what is selected and focused. */
export function installMenu(perform: (action: Action) => void): void {
  const itemsOf = (menu: keyof typeof MENUS): Item[] =>
    actionsIn(menu).map((id) => {
      const { label, keys, scope } = ACTIONS[id];
      // macOS always claims a menu's keys, which would take Space and Enter from every button.
      const accelerator = isMac && (scope === 'list' || scope === 'library' || keys?.length === 1) ? undefined : keys;
      return { id, label, accelerator, registerAccelerator: false, click: () => perform(id) };
    });
  const onlyIf = (condition: boolean, ...items: Item[]): Item[] => (condition ? items : []);
  const view: Item[] = [{ role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }];

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...onlyIf(isMac, { role: 'appMenu' }),
      { label: '&File', submenu: [...itemsOf('File'), ...onlyIf(!isMac, SEPARATOR, { role: 'quit' })] },
      {
        label: '&Edit',
        submenu: [...itemsOf('Edit'), SEPARATOR, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }],
      },
      { label: '&Track', submenu: itemsOf('Track') },
      { label: '&Library', submenu: itemsOf('Library') },
      { label: '&Show', submenu: itemsOf('Show') },
      { label: 'S&ource', submenu: itemsOf('Source') },
      {
        label: '&View',
        submenu: [...itemsOf('View'), ...view, ...onlyIf(!app.isPackaged, { role: 'toggleDevTools' })],
      },
      { label: '&Help', submenu: itemsOf('Help') },
    ]),
  );
}
