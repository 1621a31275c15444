import { MIC_CHANNEL } from '../../shared/channels';
import { PCM_RATE } from '../../shared/sound';
import { connectWorklet } from '../station/ports';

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

/** Feeds a sound device to the main process. `onLost` is called if it is unplugged. */
export async function startCapture(deviceId: string, isStereo: boolean, onLost: () => void): Promise<Capture> {
  // These are made for calls: they pump, and would ruin music on a line input.
  const unprocessed = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
  const stream = await navigator.mediaDevices.getUserMedia({
    audio: { ...unprocessed, ...(deviceId && { deviceId: { exact: deviceId } }), channelCount: { ideal: 2 } },
  });
  const context = new AudioContext({ sampleRate: PCM_RATE, latencyHint: 'interactive' });
  const stop = (): void => {
    for (const track of stream.getTracks()) track.stop();
    void context.close();
  };
  await context.audioWorklet.addModule('capture-worklet.js').catch((error: unknown) => {
    stop();
    throw error;
  });
  const mixdown = { channelCount: isStereo ? 2 : 1, channelCountMode: 'explicit' } as const;
  const worklet = new AudioWorkletNode(context, 'capture', { ...mixdown, numberOfOutputs: 0 });
  const analyser = new AnalyserNode(context, { fftSize: 4096 });
  const source = context.createMediaStreamSource(stream);
  source.connect(worklet);
  source.connect(analyser);
  for (const track of stream.getTracks()) track.addEventListener('ended', onLost);
  if (!stream.active) {
    stop();
    throw new DOMException('It went as it was being opened.', 'NotFoundError');
  }

  const label = deviceId ? (stream.getTracks()[0]?.label ?? null) : null;
  const hangUp = connectWorklet(worklet, MIC_CHANNEL, { label, isLine: isStereo });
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
