import { type BrowserWindow, ipcMain, type MessagePortMain } from 'electron';
import * as z from 'zod';
import { LIVE_CHANNEL, MIC_CHANNEL, MONITOR_CHANNEL } from '../../../shared/channels';
import { BLOCKS_PER_RECEIPT, MIC_CHUNK_FRAMES, type MonitorBlock } from '../../../shared/sound';
import { CHANNELS } from '../../audio/format';
import type { SoundDevices } from '../../studio/sound-devices';
import { isFromOurPage } from '../bridge/ipc';
import { witnessFor } from './input-witness';

/** Well over full scale, and a guard against the NaN that would poison every filter after it. */
const MAX_SAMPLE = 8;
/** A page whose audio thread has stopped is sent no more than this, which would only pile up in memory. */
const MAX_UNRECEIPTED_BLOCKS = 4 * BLOCKS_PER_RECEIPT;

/** `label` names the chosen device, and is `null` for whichever the system has as its input. */
const captureSchema = z.object({ label: z.string().nullable(), isLine: z.boolean() });

const isChunk = (data: unknown): data is Float32Array =>
  data instanceof Float32Array &&
  data.length === MIC_CHUNK_FRAMES * CHANNELS &&
  data.every((sample) => Math.abs(sample) <= MAX_SAMPLE);

/**
 * The page's audio thread talks through these ports directly, so a busy page breaks nothing up. A channel has one at a
 * time. `connect` returns how to let go of it, which may be called more than once.
 */
function acceptPort(
  window: BrowserWindow,
  channel: string,
  connect: (port: MessagePortMain, details: unknown) => () => void,
): void {
  let hangUp = (): void => {};
  ipcMain.on(channel, (event, details: unknown) => {
    if (!isFromOurPage(event, window)) return;
    hangUp();
    const [port] = event.ports;
    if (!port) return;
    const disconnect = connect(port, details);
    hangUp = () => {
      disconnect();
      port.close();
    };
    port.on('close', disconnect).start();
  });
  window.webContents.on('did-start-loading', () => hangUp());
  window.webContents.on('render-process-gone', () => hangUp());
}

export function acceptMicrophone(window: BrowserWindow, devices: SoundDevices, onLost: () => void): void {
  acceptPort(window, MIC_CHANNEL, (port, details) => {
    const { label, isLine } = captureSchema.parse(details);
    const input = devices.connectInput(isLine, label === null ? Promise.resolve(null) : witnessFor(label), onLost);
    port.on('message', ({ data }) => isChunk(data) && input.push(data));
    return input.close;
  });
}

export function acceptLive(window: BrowserWindow, devices: SoundDevices): void {
  acceptPort(window, LIVE_CHANNEL, (port) => {
    const feed = devices.connectLive();
    port.on('message', ({ data }) => isChunk(data) && feed?.push(data));
    return () => feed?.end();
  });
}

export function acceptMonitor(window: BrowserWindow, devices: SoundDevices): void {
  acceptPort(window, MONITOR_CHANNEL, (port) => {
    let unreceipted = 0;
    const send = (samples: Float32Array, leadSeconds: number): void => {
      if (unreceipted >= MAX_UNRECEIPTED_BLOCKS) return;
      unreceipted++;
      port.postMessage({ samples, leadSeconds } satisfies MonitorBlock);
    };
    port.on('message', () => {
      unreceipted -= BLOCKS_PER_RECEIPT;
    });
    return devices.connectMonitor(send);
  });
}
