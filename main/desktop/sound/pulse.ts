import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import type { PulseAudio } from 'pulseaudio.js';

const RECONNECT_MS = 10_000;

/** Where PulseAudio's own clients look. PipeWire answers there too. */
function socketPath(): string {
  const { PULSE_SERVER = '', XDG_RUNTIME_DIR = `/run/user/${process.getuid?.()}` } = process.env;
  return /(?:^|unix:)(\/\S+)/.exec(PULSE_SERVER)?.[1] ?? path.join(XDG_RUNTIME_DIR, 'pulse/native');
}

/** `null` where there is no such sound server. */
export async function connectToPulse(): Promise<PulseAudio | null> {
  if (process.platform !== 'linux') return null;
  const { PulseAudio } = await import('pulseaudio.js');
  const cookieFile = process.env.PULSE_COOKIE ?? path.join(os.homedir(), '.config/pulse/cookie');
  const pulse = new PulseAudio({ name: 'Skywave' }, await fs.readFile(cookieFile).catch(() => undefined), socketPath());
  try {
    await pulse.on('error', () => {}).connect();
    return pulse;
  } catch {
    void pulse.disconnect();
    return null;
  }
}

/** On Linux, Chromium hears only of what the kernel plugs in, and so misses Bluetooth and the sound server's own devices. */
export async function watchPulseDevices(changed: () => void): Promise<void> {
  if (process.platform !== 'linux') return;
  const again = (): unknown => setTimeout(watchPulseDevices, RECONNECT_MS, changed).unref();
  const pulse = await connectToPulse();
  if (!pulse) return void again();
  pulse.once('error', again);
  pulse.on('event', ({ facility, operation }: { facility: string; operation: string }) => {
    if ((facility === 'sink' || facility === 'source') && operation !== 'change') changed();
  });
  changed();
}
