import { MIC_CHANNEL } from '../../shared/channels';
import { leaseContext } from '../player/audio-context';
import { connectThread } from '../station/ports';

export interface Capture {
  readonly stream: MediaStream;
  /** The largest magnitude of the last moment, before the gain. */
  peak(): number;
  stop(): void;
}

const REFUSALS: Record<string, string> = {
  NotAllowedError: 'Skywave may not use the microphone. Allow it in your system’s privacy settings.',
  NotFoundError: 'No microphone was found. Plug one in.',
  OverconstrainedError: 'The chosen input is unplugged. Plug it in, or choose another under Sound.',
};

export function explainRefusal(error: unknown): { text: string; isAway: boolean } {
  const name = String(Reflect.get(Object(error), 'name'));
  const text = REFUSALS[name] ?? 'The microphone could not be opened. Another program may be using it.';
  return { text, isAway: name === 'NotFoundError' || name === 'OverconstrainedError' };
}

/** These are made for calls: they pump, and would ruin music on a line input. */
export const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

export interface Wiring {
  channel: string;
  details?: unknown;
  /** Which two of its channels; `null` mixes them all to one. */
  pair: number | null;
  onLost(): void;
}

/** Feeds a stream to the main process, and stops it in the end. `onLost` is called if its device is unplugged. */
export async function wireStream(stream: MediaStream, { channel, details, pair, onLost }: Wiring): Promise<Capture> {
  const { context, release } = leaseContext('', 'interactive');
  let unwire = (): void => {};
  const stop = (): void => {
    for (const track of stream.getTracks()) track.stop();
    unwire();
    release();
  };
  await context.audioWorklet.addModule('capture-worklet.js').catch((error: unknown) => {
    stop();
    throw error;
  });
  const worklet = new AudioWorkletNode(context, 'capture', {
    ...(pair === null ? { channelCount: 1, channelCountMode: 'explicit' } : { channelCountMode: 'max' }),
    numberOfOutputs: 0,
    processorOptions: { pair: pair ?? 0 },
  });
  const analyser = new AnalyserNode(context, { fftSize: 4096 });
  const source = context.createMediaStreamSource(stream);
  source.connect(worklet);
  source.connect(analyser);
  unwire = () => {
    source.disconnect();
    worklet.port.postMessage(null);
  };
  for (const track of stream.getAudioTracks()) track.addEventListener('ended', onLost);
  if (!stream.active) {
    stop();
    throw new DOMException('It went as it was being opened.', 'NotFoundError');
  }

  const hangUp = connectThread((port) => worklet.port.postMessage(null, [port]), channel, details);
  const samples = new Float32Array(analyser.fftSize);
  return {
    stream,
    peak() {
      analyser.getFloatTimeDomainData(samples);
      return samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
    },
    stop() {
      stop();
      hangUp();
    },
  };
}

export async function startCapture(deviceId: string, isStereo: boolean, onLost: () => void): Promise<Capture> {
  const stream = await navigator.mediaDevices.getUserMedia({
    audio: { ...UNPROCESSED, ...(deviceId && { deviceId: { exact: deviceId } }), channelCount: { ideal: 2 } },
  });
  const label = deviceId ? (stream.getTracks()[0]?.label ?? null) : null;
  const details = { label, isLine: isStereo };
  return wireStream(stream, { channel: MIC_CHANNEL, details, pair: isStereo ? 0 : null, onLost });
}
