import { app } from 'electron';
import * as z from 'zod';
import { orAfter, systemTime } from '../../audio/timebase';
import { connectToPulse, type Witness } from '../../studio/sound-devices';

const CONNECT_PATIENCE_MS = 2000;

const sourcesSchema = z.array(z.object({ index: z.number(), description: z.string().nullable() }));
const streamsSchema = z.array(
  z.object({
    index: z.number(),
    source: z.number(),
    properties: z
      .object({ application: z.object({ process: z.object({ id: z.string() }) }) })
      .nullable()
      .catch(null),
  }),
);

async function askPulseAudio(label: string): Promise<Witness | null> {
  const pulse = await connectToPulse();
  if (!pulse) return null;
  const close = (): void => void pulse.disconnect();
  const [sources, streams] = await Promise.all([pulse.getAllSources(), pulse.getSourceOutputList()]);
  const ours = new Set(app.getAppMetrics().map(({ pid }) => String(pid)));
  const stream = streamsSchema
    .parse(streams)
    .findLast(({ properties }) => ours.has(properties?.application.process.id ?? ''));
  const namesakes = sourcesSchema.parse(sources).filter(({ description }) => description === label);
  const source = namesakes.find(({ index }) => index === stream?.source) ?? namesakes[0];
  if (!source && !stream) {
    // Chromium is not using this server.
    close();
    return null;
  }
  // Both are asked after, since an effects program may sit between the device and the stream. No index is used twice.
  const look = async (): Promise<boolean> => {
    if (!source) return false;
    const [now] = await Promise.all([
      stream && pulse.getSourceOutputInfo(stream.index),
      pulse.getSourceInfo(source.index),
    ]);
    return now?.source === stream?.source;
  };
  return { isSameDevice: () => look().catch(() => false), close };
}

/**
 * When a device goes, PulseAudio moves its capture to another one, and Chromium carries on as if nothing had happened.
 * Resolves to `null` where there is no PulseAudio: other systems end the capture instead.
 */
export async function witnessFor(label: string): Promise<Witness | null> {
  return orAfter(
    systemTime,
    CONNECT_PATIENCE_MS,
    askPulseAudio(label).catch(() => null),
    null,
  );
}
