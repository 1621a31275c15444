import { useEffect } from 'react';
import { MONITOR_CHANNEL } from '../../shared/channels';
import { PCM_RATE } from '../../shared/sound';
import { useMic } from '../console/microphone';
import { connectThread } from '../station/ports';
import { ear } from '../station/stores';
import { toast } from '../ui/toast-store';
import { glide, type Outlet } from './outlet';
import { SharedRing } from './shared-ring';

/** A second of stereo. */
const RING_SAMPLES = 2 * PCM_RATE;
const ALARM = { hertz: 880, level: 0.25, everyMs: 3000, beeps: [0, 0.25], seconds: 0.15 };

const isOpen = (outlet: Outlet | null): outlet is Outlet => outlet !== null && !outlet.isClosed;

function playMix({ context, input }: Outlet): () => void {
  const memory = SharedRing.memoryFor(RING_SAMPLES);
  const worker = memory instanceof ArrayBuffer ? null : new Worker('monitor-worker.js', { type: 'module' });
  const worklet = new AudioWorkletNode(context, 'monitor', {
    numberOfInputs: 0,
    outputChannelCount: [2],
    processorOptions: { memory },
  });
  worklet.connect(input);
  worklet.port.onmessage = ({ data: cushionSeconds }) => {
    ear.lagMs = 1000 * (cushionSeconds + context.baseLatency + context.outputLatency);
  };
  const hangUp = connectThread((port) => (worker ?? worklet.port).postMessage(memory, [port]), MONITOR_CHANNEL);
  return () => {
    hangUp();
    worker?.terminate();
    worklet.port.onmessage = null;
    worklet.port.postMessage(null);
    worklet.disconnect();
    ear.lagMs = 0;
  };
}

/** Plays the mix itself, straight from the main process. */
export function useMix(outlet: Outlet | null): void {
  useEffect(() => {
    if (!isOpen(outlet)) return;
    let [isWanted, stop] = [true, (): void => {}];
    outlet.context.audioWorklet
      .addModule('monitor-worklet.js')
      .then(() => {
        if (isWanted) stop = playMix(outlet);
      })
      .catch(
        () => isWanted && isOpen(outlet) && toast('The monitor could not be started. The broadcast is not affected.'),
      );
    return () => {
      isWanted = false;
      stop();
    };
  }, [outlet]);
}

/** The voice goes from the input straight to the ears: by way of the mix, it would be late enough to trip the DJ up. */
export function useOwnVoice(outlet: Outlet | null, level: number, isStereo: boolean): void {
  const stream = useMic(({ capture }) => capture?.stream);
  useEffect(() => {
    if (!isOpen(outlet) || !stream || level === 0) return;
    const { context, input } = outlet;
    const source = context.createMediaStreamSource(stream);
    const gain = new GainNode(context, { gain: 0, channelCount: isStereo ? 2 : 1, channelCountMode: 'explicit' });
    source.connect(gain).connect(input);
    glide(gain.gain, level, context);
    return () => {
      source.disconnect();
      gain.disconnect();
    };
  }, [outlet, stream, level, isStereo]);
}

/** It is made here in the page, so it has no way into the mix. */
export function useAlarmTone(outlet: Outlet | null, isRinging: boolean): void {
  useEffect(() => {
    if (!isOpen(outlet) || !isRinging) return;
    const { context, input } = outlet;
    const [tone, gate] = [new OscillatorNode(context, { frequency: ALARM.hertz }), new GainNode(context, { gain: 0 })];
    tone.connect(gate).connect(input);
    tone.start();
    function ring(): void {
      for (const after of ALARM.beeps) {
        gate.gain.setTargetAtTime(ALARM.level, context.currentTime + after, 0.005);
        gate.gain.setTargetAtTime(0, context.currentTime + after + ALARM.seconds, 0.01);
      }
    }
    ring();
    const timer = setInterval(ring, ALARM.everyMs);
    return () => {
      clearInterval(timer);
      tone.stop();
      gate.disconnect();
    };
  }, [outlet, isRinging]);
}
