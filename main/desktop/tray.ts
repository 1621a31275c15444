import path from 'node:path';
import { app, type BrowserWindow, Menu, Tray } from 'electron';
import { PHASE_SIGNS, type StationState } from '../../shared/state';
import type { Studio } from '../studio/studio';
import { bringToFront } from './window/window';

/** They differ in shape as well as colour. */
function iconFor({ phase, alarm }: StationState): string {
  const name =
    alarm || phase === 'reconnecting' || phase === 'connecting' ? 'trouble' : phase === 'live' ? 'live' : 'off';
  return path.join(__dirname, 'icons', `tray-${name}@2x.png`);
}

export function showTray(window: BrowserWindow, { station, press }: Studio): void {
  const tray = new Tray(iconFor(station.state));
  let shown = '';
  function follow(state: StationState): void {
    const { phase, paused, nowPlaying, alarm } = state;
    const status = [alarm ? 'ALARM' : PHASE_SIGNS[phase], nowPlaying?.title.slice(0, 60)].filter(Boolean).join(': ');
    if (shown === `${status} ${paused}`) return;
    shown = `${status} ${paused}`;
    tray.setImage(iconFor(state));
    tray.setToolTip(`Skywave – ${status}`);
    tray.setContextMenu(
      Menu.buildFromTemplate([
        { label: status.replaceAll('&', '&&'), enabled: false },
        { label: 'Show Skywave', click: () => bringToFront(window) },
        { type: 'separator' },
        {
          label: paused ? 'Play' : 'Pause',
          enabled: nowPlaying !== null || paused,
          click: () => press('setPaused', { paused: !paused }),
        },
        { label: 'Next track', enabled: nowPlaying !== null, click: () => press('next') },
        phase === 'off'
          ? { label: 'Go live', click: () => press('goLive') }
          : { label: 'Stop', click: () => press('stop') },
        { type: 'separator' },
        { label: 'Quit', click: () => app.quit() },
      ]),
    );
  }
  tray.on('click', () => bringToFront(window));
  station.on('state', follow);
  follow(station.state);
}
