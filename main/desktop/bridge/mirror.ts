import type { BrowserWindow } from 'electron';
import { EVENT_CHANNEL } from '../../../shared/channels';
import type { EventName, Events } from '../../../shared/ipc';
import { EventPipe } from '../../runtime/event-pipe';
import { gatherLevels } from '../../studio/gather-levels';
import { CHANGES, type Studio } from '../../studio/studio';
import { canBeSeen } from '../window/window';

type Send = <Name extends EventName>(name: Name, payload: Events[Name]) => void;

/** Sends the window all that changes at the station. Nothing here waits for the window. */
export function mirrorTo(window: BrowserWindow, studio: Studio): Send {
  const { station, samples } = studio;
  const { webContents } = window;
  const isThere = (): boolean => !window.isDestroyed() && !webContents.isCrashed();
  const pipe = new EventPipe((text, isLast) => isThere() && webContents.send(EVENT_CHANNEL, text, isLast));
  // A new page must not be given the end of something that was begun for the old one.
  let isGreeted = false;
  webContents.on('did-navigate', () => {
    isGreeted = false;
    pipe.clear();
  });
  const send: Send = (name, payload) => {
    isGreeted ||= name === 'snapshot';
    if (isGreeted) pipe.send({ name, payload }, name === 'edit' || name === 'snapshot');
  };

  station.on('state', (state) => send('state', state));
  let isSeen = false;
  const sendLevels = gatherLevels((levels) => send('levels', levels));
  // While no one listens for the levels, they are not worked out, and the clock eases off.
  function followWindow(): void {
    if (window.isDestroyed() || isSeen === canBeSeen(window)) return;
    isSeen = !isSeen;
    station[isSeen ? 'on' : 'off']('levels', sendLevels);
    if (isSeen && samples.length > 0) send('samples', [...samples]);
  }
  window.on('show', followWindow).on('hide', followWindow).on('minimize', followWindow).on('restore', followWindow);
  followWindow();
  station.on('sample', (sample) => {
    // The window's own events can come before its state has changed.
    followWindow();
    if (isSeen) send('sample', sample);
  });
  for (const name of CHANGES) studio.on(name, (payload: Events[typeof name]) => send(name, payload));
  return send;
}
