import { useEffect } from 'react';
import { create } from 'zustand';
import { send, setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { dismissToast, toast } from '../ui/toast-store';
import { useDevices } from '../ui/use-devices';
import { type Capture, explainRefusal, startCapture } from './capture';

const UNPLUGGED =
  'The input was unplugged, so it has been closed. The music carries on. Skywave picks it up again when it returns.';
const BACK = 'The input is back, and closed. Press Mic to put it on air.';
/** A device that has just gone may still be listed. */
const RETRY_MS = 1000;

interface Mic {
  capture: Capture | null;
  /** The DJ has asked to talk, and the device is still opening. */
  opensWhenReady: boolean;
  /** Rises to try a device again that has failed. */
  attempt: number;
  /** Why there is no capture, and whether that may pass by itself. */
  fault: { text: string; isAway: boolean } | null;
}

export const useMic = create<Mic>(() => ({ capture: null, opensWhenReady: false, attempt: 0, fault: null }));

/** Captures start one after another, or a stale one could hang up on its successor. */
let latestStart = Promise.resolve();

const tryAgain = (): void => useMic.setState(({ attempt }) => ({ attempt: attempt + 1 }));

export function isTalking(): boolean {
  return useStation.getState().state.mic === 'open' || useMic.getState().opensWhenReady;
}

/** With no device in use, talking takes the chosen one, or else the system's. */
export function talk(open: boolean): void {
  const { state, settings } = useStation.getState();
  const mustWait = open && state.mic === 'absent';
  useMic.setState({ opensWhenReady: mustWait });
  if (open) dismissToast(BACK);
  if (!mustWait) void send('setMicOpen', { open });
  else if (settings.preferences.micDevice === null) void setPreferences({ micDevice: '' });
  else tryAgain();
}

function release(): void {
  const { capture } = useMic.getState();
  if (!capture) return;
  useMic.setState({ capture: null });
  // Closing comes first, or the station would take the hang-up for a fault of its own.
  latestStart = latestStart.then(() => send('setMicOpen', { open: false })).then(capture.stop);
}

function setFault(fault: Mic['fault']): void {
  const before = useMic.getState().fault;
  if (before) dismissToast(before.text);
  if (fault) toast(fault.text, { sticky: true });
  useMic.setState({ fault, ...(fault && { opensWhenReady: false }) });
}

/** For when the page or the station finds that the device has gone. */
export function inputLost(): void {
  if (!useMic.getState().capture) return;
  release();
  setFault({ text: UNPLUGGED, isAway: true });
}

/** Keeps the chosen device captured, so that it can be metered and opens without delay. */
export function useCapture(): void {
  const device = useStation(({ settings }) => settings.preferences.micDevice);
  const isStereo = useStation(({ settings }) => settings.preferences.micIsStereo);
  const isReady = useStation(({ state }) => state.mic === 'closed');
  const { attempt, opensWhenReady, capture, fault } = useMic();

  useEffect(() => {
    if (device === null) {
      setFault(null);
      return useMic.setState({ opensWhenReady: false });
    }
    let isWanted = true;
    latestStart = latestStart
      .then(async () => {
        const started = isWanted && (await startCapture(device, isStereo, inputLost));
        if (!started || !isWanted) return started ? started.stop() : undefined;
        if (useMic.getState().fault?.text === UNPLUGGED && !isTalking()) toast(BACK);
        setFault(null);
        useMic.setState({ capture: started });
      })
      .catch((error: unknown) => isWanted && setFault(explainRefusal(error)))
      .then(() => {});
    return () => {
      isWanted = false;
      // A change of device must not cut the DJ off.
      useMic.setState({ opensWhenReady: isTalking() });
      release();
    };
  }, [device, isStereo, attempt]);

  const devices = useDevices('audioinput', fault?.isAway === true);
  const isListed = devices?.some(({ deviceId }) => device === '' || deviceId === device);
  useEffect(() => {
    if (!fault?.isAway || !isListed) return;
    const timer = setTimeout(tryAgain, RETRY_MS);
    return () => clearTimeout(timer);
  }, [fault, isListed]);

  useEffect(() => {
    if (isReady && opensWhenReady && useMic.getState().capture) talk(true);
  }, [isReady, opensWhenReady, capture]);
}
