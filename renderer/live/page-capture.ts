import { useEffect } from 'react';
import { create } from 'zustand';
import { LIVE_CHANNEL } from '../../shared/channels';
import { type LiveSource, lacksPair, SWITCH_SECONDS, UNPLUGGED_INPUT } from '../../shared/live';
import { type Capture, explainRefusal, UNPROCESSED, wireStream } from '../console/capture';
import { send } from '../station/send';
import { useStation } from '../station/stores';

const RETRY_MS = 1000;
const REFUSED =
  'Skywave may not use it. Allow that in your system’s privacy settings, or close the program that has it.';
const NO_LOOPBACK =
  'This system does not hand its sound to Skywave. On macOS it takes 14.2 or later and your permission. Otherwise, send the sound to a virtual cable, and choose that as the line input.';

/** The computer's sound is captured with Skywave's own in it, so Skywave must make none. */
export const useMustBeSilent = create(() => false);

class Unusable extends Error {}

async function computerSound(): Promise<MediaStream> {
  const audio = { ...UNPROCESSED, channelCount: 2, restrictOwnAudio: true };
  const stream = await navigator.mediaDevices.getDisplayMedia({ audio, video: true }).catch(() => null);
  for (const picture of stream?.getVideoTracks() ?? []) picture.stop();
  const [track] = stream?.getAudioTracks() ?? [];
  if (!stream || track?.readyState !== 'live') throw new Unusable(NO_LOOPBACK);
  // An Electron that ignores the wish may still repeat it in the settings, so the device must show it too.
  useMustBeSilent.setState(!/WithoutChrome/i.test(track.getSettings().deviceId ?? ''), true);
  return stream;
}

async function lineInput(deviceId: string, pair: number): Promise<MediaStream> {
  const stream = await navigator.mediaDevices.getUserMedia({
    audio: {
      ...UNPROCESSED,
      ...(deviceId && { deviceId: { exact: deviceId } }),
      channelCount: { ideal: 2 * pair + 2 },
    },
  });
  if (pair === 0 || (stream.getAudioTracks()[0]?.getSettings().channelCount ?? 0) >= 2 * pair + 2) return stream;
  for (const track of stream.getTracks()) track.stop();
  throw new Unusable(lacksPair(pair));
}

/** The alias for the system's input would follow it to another device, such as a laptop's microphone. */
async function realIdOf(stream: MediaStream): Promise<string> {
  const group = stream.getAudioTracks()[0]?.getSettings().groupId;
  const devices = await navigator.mediaDevices.enumerateDevices();
  const isReal = ({ deviceId }: MediaDeviceInfo): boolean => !['default', 'communications'].includes(deviceId);
  return devices.find((each) => each.kind === 'audioinput' && each.groupId === group && isReal(each))?.deviceId ?? '';
}

/** One at a time, or the end of one would hang up on the next. */
let stopLatest = (): void => {};

/** Captures, and tries again after any failure. Returns how to stop. */
function keepCapturing(source: LiveSource, chosenDevice: string, pair: number): () => void {
  let [device, isWanted, timer, capture] = [chosenDevice, true, 0, null as Capture | null];
  function fail(problem: string): void {
    capture?.stop();
    capture = null;
    if (!isWanted) return;
    void send('reportLiveProblem', { problem });
    timer = window.setTimeout(start, problem === NO_LOOPBACK ? 10 * RETRY_MS : RETRY_MS);
  }
  async function start(): Promise<void> {
    try {
      const stream = await (source === 'line' ? lineInput(device, pair) : computerSound());
      if (source === 'line') device ||= await realIdOf(stream);
      if (!isWanted) return stream.getTracks().forEach((track) => void track.stop());
      capture = await wireStream(stream, { channel: LIVE_CHANNEL, pair, onLost: () => fail(UNPLUGGED_INPUT) });
      if (!isWanted) capture.stop();
    } catch (error) {
      fail(error instanceof Unusable ? error.message : explainRefusal(error).isAway ? UNPLUGGED_INPUT : REFUSED);
    }
  }
  stopLatest();
  const stop = (): void => {
    if (!isWanted) return;
    isWanted = false;
    clearTimeout(timer);
    capture?.stop();
    useMustBeSilent.setState(false, true);
  };
  stopLatest = stop;
  void start();
  return stop;
}

/** Where the studio has no sound server to ask, as on Windows and macOS. */
export function usePageCapture(): void {
  const source = useStation(({ state }) => (state.live?.needsPage ? state.live.source : null));
  const device = useStation(({ settings }) => (source === 'line' ? settings.preferences.lineDevice : ''));
  const pair = useStation(({ settings }) => (source === 'line' ? settings.preferences.linePair : 0));
  useEffect(() => {
    if (!source) return;
    const stop = keepCapturing(source, device, pair);
    return () => void setTimeout(stop, SWITCH_SECONDS * 1000);
  }, [source, device, pair]);
}
