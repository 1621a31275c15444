import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { PulseAudio } from 'pulseaudio.js';
import * as z from 'zod';
import { lacksPair, UNPLUGGED_INPUT } from '../../../shared/live';
import { CHANNELS, SAMPLE_RATE, toFrames } from '../../audio/format';
import { connectToPulse } from '../pulse';
import type { Capture } from './capture';
import type { Supplier } from './live-input';
import { devicesFor, NO_INDEX, type PulseDevice } from './pulse-devices';

const FLOAT32LE = 5;
const FRAME_BYTES = CHANNELS * Float32Array.BYTES_PER_ELEMENT;
const FRAGMENT_BYTES = toFrames(0.04) * FRAME_BYTES;
const RETRY_MS = 1000;
const MAX_PROGRAMS = 16;
/** Well over full scale, and a guard against the NaN that would poison every filter after it. */
const MAX_SAMPLE = 8;

const NO_SERVER = 'The sound server (PulseAudio or PipeWire) does not answer. Skywave keeps trying.';
const NO_INPUT = 'The system has no input of its own choice. Plug one in, or choose one under Source.';

const playerSchema = z.object({
  index: z.number(),
  client: z.number(),
  sink: z.number(),
  properties: z.object({
    application: z
      .object({ process: z.object({ binary: z.string() }) })
      .nullable()
      .catch(null),
    media: z.object({ role: z.string() }).nullable().catch(null),
  }),
});

/**
 * The programs that play to an output, without any Skywave and the desktop's own chimes. What the server itself passes
 * on from another output has no client, and may hold our monitor too.
 */
async function playersOn(pulse: PulseAudio, output: PulseDevice): Promise<number[]> {
  const ours = process.versions.electron ? path.basename(process.execPath) : 'skywave-app';
  return z
    .array(playerSchema)
    .parse(await pulse.getSinkInputList())
    .filter(({ sink, client }) => sink === output.index && client !== NO_INDEX)
    .filter(({ properties }) => properties.application?.process.binary !== ours && properties.media?.role !== 'event')
    .map(({ index }) => index)
    .slice(0, MAX_PROGRAMS);
}

/** Resolves, once it records, to how to stop it. */
async function record(pulse: PulseAudio, capture: Capture, from: object, onEnd: () => void): Promise<() => void> {
  const stream = await pulse.createRecordStream({
    sampleSpec: { format: FLOAT32LE, channels: CHANNELS, rate: SAMPLE_RATE },
    fragmentSize: FRAGMENT_BYTES,
    adjustLatency: true,
    // Otherwise the server would move it to another device when this one goes, such as a laptop's microphone.
    noMove: true,
    properties: { media: { name: 'Live source' } },
    ...from,
  });
  const feed = capture.addFeed();
  let rest: Buffer = Buffer.alloc(0);
  stream.on('data', (chunk: Buffer) => {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    const whole = bytes.length - (bytes.length % FRAME_BYTES);
    rest = bytes.subarray(whole);
    const samples = new Float32Array(whole / Float32Array.BYTES_PER_ELEMENT);
    bytes.copy(new Uint8Array(samples.buffer), 0, 0, whole);
    for (let at = 0; at < samples.length; at++) if (!(Math.abs(samples[at] as number) <= MAX_SAMPLE)) samples[at] = 0;
    feed.push(samples);
  });
  stream
    .on('error', () => {})
    .once('killed', onEnd)
    .once('killed', feed.end);
  return () => {
    feed.end();
    stream.destroy();
  };
}

interface Choice {
  device: string;
  pair: number;
}

/** Keeps the recordings in step with the server's devices and programs, until the connection ends. */
async function follow(pulse: PulseAudio, capture: Capture, choice: Choice, signal: AbortSignal): Promise<void> {
  const recordings = new Map<string, () => void>();
  let [isOver, isStale, wake] = [false, false, (): void => {}];
  const stir = (): void => {
    isStale = true;
    wake();
  };
  const finish = (): void => {
    isOver = true;
    stir();
  };

  async function wanted(): Promise<Map<string, object> | string> {
    const { defaultSource, defaultSink } = await pulse.getServerInfo();
    const name = choice.device || (capture.source === 'line' ? defaultSource : defaultSink);
    const device = (await devicesFor(pulse, capture.source)).find((each) => each.name === name);
    if (!device) return choice.device ? UNPLUGGED_INPUT : NO_INPUT;
    const isMono = device.channelMap.length === 1 && choice.pair === 0;
    const channelMap = device.channelMap.slice(2 * choice.pair, 2 * choice.pair + 2);
    if (!isMono && channelMap.length < CHANNELS) return lacksPair(choice.pair);
    const channels = isMono ? {} : { channelMap, noRemix: true };
    if (capture.source === 'line') {
      // When it is unplugged, the system's choice becomes some other input, which must not go on air.
      choice.device = device.name;
      return new Map([[String(device.index), { index: device.index, ...channels }]]);
    }
    const { index } = device.monitor;
    const players = await playersOn(pulse, device);
    return new Map(players.map((each) => [`${index} ${each}`, { index, directOnInputIndex: each, ...channels }]));
  }

  async function review(): Promise<void> {
    const found = await wanted();
    const now = typeof found === 'string' ? new Map<string, object>() : found;
    for (const [key, stop] of recordings) if (!now.has(key) && recordings.delete(key)) stop();
    for (const [key, from] of now)
      if (!recordings.has(key))
        recordings.set(key, await record(pulse, capture, from, () => recordings.delete(key) && stir()));
    if (typeof found === 'string') capture.problem = found;
    else capture.restart();
  }

  pulse.on('error', finish).on('event', ({ facility, operation }: { facility: string; operation: string }) => {
    const isPlayer = capture.source === 'computer' && facility === 'sink_input';
    if (isPlayer || facility === 'server' || (/^(sink|source)$/.test(facility) && operation !== 'change')) stir();
  });
  signal.addEventListener('abort', finish);
  while (!isOver && !signal.aborted) {
    isStale = false;
    // A device or a program may go between the question and the recording.
    await review().catch(() => setTimeout(stir, RETRY_MS).unref());
    if (!isStale) await new Promise<void>((resolve) => (wake = resolve));
  }
  signal.removeEventListener('abort', finish);
  for (const stop of recordings.values()) stop();
  void pulse.disconnect();
}

/** Captures straight from the sound server. Where there is none, it leaves that to the window, if there is one. */
export function pulseSupplier(chosen: Choice, hasWindow: boolean): Supplier {
  return async (capture, signal) => {
    const choice = { ...chosen };
    for (let isFirst = true; !signal.aborted; isFirst = false) {
      const pulse = await connectToPulse();
      capture.needsPage = !pulse && isFirst && hasWindow;
      if (capture.needsPage) return;
      if (pulse) await follow(pulse, capture, choice, signal);
      capture.problem = process.platform === 'linux' ? NO_SERVER : 'On this system, only the window can capture it.';
      await sleep(RETRY_MS, null, { signal }).catch(() => {});
    }
  };
}
