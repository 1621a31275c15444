import type { BrowserWindow } from 'electron';
import { EVENT_CHANNEL } from '../../../shared/channels';
import type { EventName, Events } from '../../../shared/ipc';
import { packEntry } from '../../../shared/packed-entries';
import { type BufferSample, MAX_SAMPLES } from '../../../shared/state';
import type { Studio } from '../../studio/studio';
import { canBeSeen } from '../window/window';
import { EventPipe } from './event-pipe';
import { gatherLevels } from './gather-levels';

export interface Mirror {
  send<Name extends EventName>(name: Name, payload: Events[Name]): void;
  sendSnapshot(): void;
}

/** Sends the window all that changes at the station. Nothing here waits for the window. */
export function mirrorTo(window: BrowserWindow, { station, settings, journal, resume }: Studio): Mirror {
  const { webContents } = window;
  const isThere = (): boolean => !window.isDestroyed() && !webContents.isCrashed();
  const pipe = new EventPipe((text, isLast) => isThere() && webContents.send(EVENT_CHANNEL, text, isLast));
  // A new page must not be given the end of something that was begun for the old one.
  let isGreeted = false;
  webContents.on('did-navigate', () => {
    isGreeted = false;
    pipe.clear();
  });
  const send: Mirror['send'] = (name, payload) => {
    isGreeted ||= name === 'snapshot';
    if (isGreeted) pipe.send({ name, payload }, name === 'edit' || name === 'snapshot');
  };
  const samples: BufferSample[] = [];

  station.on('state', (state) => send('state', state));
  station.on('editing', (editing) => send('editing', editing));
  let isSeen = false;
  const sendLevels = gatherLevels((levels) => send('levels', levels));
  // While no one listens for the levels, they are not worked out, and the clock eases off.
  function followWindow(): void {
    if (window.isDestroyed() || isSeen === canBeSeen(window)) return;
    isSeen = !isSeen;
    station[isSeen ? 'on' : 'off']('levels', sendLevels);
    if (isSeen && samples.length > 0) send('samples', samples);
  }
  window.on('show', followWindow).on('hide', followWindow).on('minimize', followWindow).on('restore', followWindow);
  followWindow();
  station.on('sample', (sample) => {
    if (samples.push(sample) > MAX_SAMPLES) samples.shift();
    // The window's own events can come before its state has changed.
    followWindow();
    if (isSeen) send('sample', sample);
  });
  station.playlists.on('edit', (edit) => send('edit', edit));
  settings.on('change', () => send('settings', settings.view));
  resume.on('offer', () => send('offer', resume.offer));
  journal.on('notice', (notice) => send('notice', notice));

  const sendSnapshot = (): void =>
    send('snapshot', {
      state: station.state,
      playlists: station.playlists.all.map((playlist) => ({
        ...playlist,
        entries: playlist.entries.map(packEntry),
      })),
      editing: station.editing,
      settings: settings.view,
      notices: [...journal.notices],
      samples: [...samples],
      offer: resume.offer,
    });
  return { send, sendSnapshot };
}
