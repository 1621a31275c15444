import { useEffect, useState } from 'react';
import { dismissToast, toast } from '../ui/toast-store';
import { refreshDevices, useDevices } from '../ui/use-devices';
import { type Lease, leaseContext } from './audio-context';
import type { Route } from './routing';

const GLIDE_SECONDS = 0.06;
/** Chromium keeps a closed stream for 5 s to use it again, and by then the system has moved it to another device. */
const REST_MS = 5500;

/** A ramp, which ends. After `setTargetAtTime` the node would work the value out anew for every sample. */
export function glide(parameter: AudioParam, value: number, { currentTime }: BaseAudioContext): void {
  const from = parameter.value;
  parameter.cancelScheduledValues(currentTime).setValueAtTime(from, currentTime);
  parameter.linearRampToValueAtTime(value, currentTime + GLIDE_SECONDS);
}

/** One way out to one sound device, with a level and a side. */
export class Outlet {
  readonly context: AudioContext;
  readonly input: GainNode;
  isClosed = false;
  private readonly panner: StereoPannerNode;
  private readonly lease: Lease;

  constructor(sinkId: string, latencyHint: AudioContextLatencyCategory, onFault: () => void) {
    this.lease = leaseContext(sinkId, latencyHint, onFault);
    this.context = this.lease.context;
    this.input = new GainNode(this.context, { gain: 0, channelCount: 2, channelCountMode: 'explicit' });
    this.panner = new StereoPannerNode(this.context);
    this.input.connect(this.panner).connect(this.context.destination);
  }

  route({ level, side }: Route): void {
    // Panned to one side, the two channels are added.
    glide(this.input.gain, side === 0 ? level : level / 2, this.context);
    glide(this.panner.pan, side, this.context);
  }

  close(): void {
    this.panner.disconnect();
    this.lease.release();
    this.isClosed = true;
  }
}

interface Wish {
  /** Empty for the system's own choice. */
  device: string;
  isWanted: boolean;
  latencyHint: AudioContextLatencyCategory;
  /** On show for as long as the device is away. */
  warning: string;
}

/**
 * An outlet for as long as it is wanted and its device is there. When a device goes, Chromium carries on through the
 * system's default one, so the outlet is closed, and a new one is made when the device is back.
 */
export function useOutlet({ device, isWanted, latencyHint, warning }: Wish): Outlet | null {
  const devices = useDevices('audiooutput', isWanted && device !== '');
  const isThere = device === '' ? true : devices?.some(({ deviceId }) => deviceId === device);
  const [outlet, setOutlet] = useState<Outlet | null>(null);
  const [isResting, setResting] = useState(false);

  useEffect(() => {
    if (!isWanted || !isThere || isResting) return;
    const opened = new Outlet(device, latencyHint, () => {
      opened.close();
      setResting(true);
      void refreshDevices();
    });
    setOutlet(opened);
    return () => {
      opened.close();
      setOutlet(null);
    };
  }, [device, isWanted, isThere, isResting, latencyHint]);

  const isAway = isWanted && isThere === false;
  useEffect(() => {
    if (isAway) setResting(true);
  }, [isAway]);

  useEffect(() => {
    if (!isResting) return;
    const timer = setTimeout(() => setResting(false), REST_MS);
    return () => clearTimeout(timer);
  }, [isResting]);

  useEffect(() => {
    if (!isAway) return;
    toast(warning, { sticky: true });
    return () => dismissToast(warning);
  }, [isAway, warning]);

  return outlet;
}

/** An audio element that plays through the outlet. An element can only ever have one, so each outlet gets a new one. */
export function useElement(outlet: Outlet | null, isWanted = true): HTMLAudioElement | null {
  const [audio, setAudio] = useState<HTMLAudioElement | null>(null);
  useEffect(() => {
    if (!outlet || !isWanted || outlet.isClosed) return;
    const element = Object.assign(new Audio(), { crossOrigin: 'anonymous' });
    const source = outlet.context.createMediaElementSource(document.body.appendChild(element));
    source.connect(outlet.input);
    setAudio(element);
    return () => {
      source.disconnect();
      element.remove();
      setAudio(null);
    };
  }, [outlet, isWanted]);
  return audio;
}
