import type { PulseAudio } from 'pulseaudio.js';
import * as z from 'zod';
import type { LiveDevice, LiveSource } from '../../../shared/live';
import { connectToPulse } from '../pulse';

/** The index that stands for none. */
export const NO_INDEX = 0xffffffff;

const deviceSchema = z.object({
  index: z.number(),
  name: z.string(),
  description: z.string().nullable(),
  channelMap: z.array(z.number()),
  /** Of an output, the input that hears it; of such an input, its output. */
  monitor: z.object({ index: z.number() }),
});

export type PulseDevice = z.infer<typeof deviceSchema>;

/** The inputs that monitor an output are left out, since they would hear Skywave's own monitor. */
export async function devicesFor(pulse: PulseAudio, source: LiveSource): Promise<PulseDevice[]> {
  const devices = z.array(deviceSchema).parse(await (source === 'line' ? pulse.getAllSources() : pulse.getAllSinks()));
  return devices.filter(({ monitor }) => source === 'computer' || monitor.index === NO_INDEX);
}

/** `null` where there is no such sound server. */
export async function listLiveDevices(): Promise<Record<LiveSource, LiveDevice[]> | null> {
  const pulse = await connectToPulse();
  if (!pulse) return null;
  const list = async (source: LiveSource): Promise<LiveDevice[]> =>
    (await devicesFor(pulse, source)).map(({ name, description, channelMap }) => ({
      id: name,
      label: description ?? name,
      channels: channelMap.length,
    }));
  try {
    return { line: await list('line'), computer: await list('computer') };
  } finally {
    void pulse.disconnect();
  }
}
