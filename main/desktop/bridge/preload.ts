import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { COMMAND_CHANNEL, EVENT_CHANNEL, LIVE_CHANNEL, MIC_CHANNEL, MONITOR_CHANNEL } from '../../../shared/channels';
import type { Bridge } from '../../../shared/ipc';

/** The little of the page that this script touches. The rest of the folder is checked without the DOM's types. */
declare const window: {
  addEventListener(
    type: 'message',
    listener: (event: { source: unknown; data?: { channel?: unknown; details?: unknown }; ports: never[] }) => void,
  ): void;
};

const bridge: Bridge = {
  invoke: (name, payload) => ipcRenderer.invoke(COMMAND_CHANNEL, name, payload),
  listen(listener) {
    let json = '';
    ipcRenderer.on(EVENT_CHANNEL, (_event, text: string, isLast: boolean) => {
      const whole = json + text;
      json = isLast ? '' : whole;
      if (isLast) listener(whole);
    });
  },
  pathOf: (file) => webUtils.getPathForFile(file as File),
};

contextBridge.exposeInMainWorld('skywave', bridge);

// A port cannot cross the context bridge, so the page posts it to its own window. No port means that it has hung up.
window.addEventListener('message', ({ source, data, ports }) => {
  const channel = [LIVE_CHANNEL, MIC_CHANNEL, MONITOR_CHANNEL].find((each) => each === data?.channel);
  if (source === window && channel) ipcRenderer.postMessage(channel, data?.details, [...ports]);
});
