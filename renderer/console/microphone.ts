import { useEffect } from 'react';
import { create } from 'zustand';
import { send, setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { toast } from '../ui/toast-store';
import { type Capture, explainRefusal, startCapture } from './capture';

interface Mic {
  capture: Capture | null;
  /** The DJ has asked to talk, and the device is still opening. */
  opensWhenReady: boolean;
  /** Rises to try a device again that has failed. */
  attempt: number;
}

export const useMic = create<Mic>(() => ({ capture: null, opensWhenReady: false, attempt: 0 }));

/** Captures start one after another, or a stale one could hang up on its successor. */
let latestStart = Promise.resolve();

export function isTalking(): boolean {
  return useStation.getState().state.mic === 'open' || useMic.getState().opensWhenReady;
}

/** With no device in use, talking takes the chosen one, or else the system's. */
export function talk(open: boolean): void {
  const { state, settings } = useStation.getState();
  const mustWait = open && state.mic === 'absent';
  useMic.setState({ opensWhenReady: mustWait });
  if (!mustWait) void send('setMicOpen', { open });
  else if (settings.preferences.micDevice === null) void setPreferences({ micDevice: '' });
  else useMic.setState(({ attempt }) => ({ attempt: attempt + 1 }));
}

/** Keeps the chosen device captured, so that it can be metered and opens without delay. */
export function useCapture(): void {
  const device = useStation(({ settings }) => settings.preferences.micDevice);
  const isStereo = useStation(({ settings }) => settings.preferences.micIsStereo);
  const isReady = useStation(({ state }) => state.mic === 'closed');
  const { attempt, opensWhenReady, capture } = useMic();

  useEffect(() => {
    if (device === null) return useMic.setState({ opensWhenReady: false });
    let isWanted = true;
    const release = (): void => {
      useMic.getState().capture?.stop();
      useMic.setState({ capture: null });
    };
    const fail = (text: string): void => {
      if (!isWanted) return;
      void send('setMicOpen', { open: false }).then(release);
      useMic.setState({ opensWhenReady: false });
      toast(text, { sticky: true });
    };
    const lost = (): void => fail('The microphone was unplugged. The music carries on. Plug it in, then press Mic.');
    latestStart = latestStart
      .then(async () => {
        const started = isWanted && (await startCapture(device, isStereo, lost));
        if (started && isWanted) useMic.setState({ capture: started });
        else if (started) started.stop();
      })
      .catch((error: unknown) => fail(explainRefusal(error)));
    return () => {
      isWanted = false;
      // A change of device must not cut the DJ off.
      useMic.setState({ opensWhenReady: isTalking() });
      void send('setMicOpen', { open: false });
      release();
    };
  }, [device, isStereo, attempt]);

  useEffect(() => {
    if (isReady && opensWhenReady && useMic.getState().capture) talk(true);
  }, [isReady, opensWhenReady, capture]);
}
