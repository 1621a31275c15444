import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import type { PulseAudio } from 'pulseaudio.js';

/** Where PulseAudio's own clients look. PipeWire answers there too. `null` if they are sent to another computer. */
function socketPath(): string | null {
  const { PULSE_SERVER = '', XDG_RUNTIME_DIR = `/run/user/${process.getuid?.()}` } = process.env;
  if (!PULSE_SERVER) return path.join(XDG_RUNTIME_DIR, 'pulse/native');
  return /(?:^|unix:)(\/\S+)/.exec(PULSE_SERVER)?.[1] ?? null;
}

/** `null` where there is no such sound server. */
export async function connectToPulse(): Promise<PulseAudio | null> {
  const socket = process.platform === 'linux' ? socketPath() : null;
  if (!socket) return null;
  const { PulseAudio } = await import('pulseaudio.js');
  const cookieFile = process.env.PULSE_COOKIE ?? path.join(os.homedir(), '.config/pulse/cookie');
  const pulse = new PulseAudio({ name: 'Skywave' }, await fs.readFile(cookieFile).catch(() => undefined), socket);
  try {
    await pulse.on('error', () => {}).connect();
    return pulse;
  } catch {
    void pulse.disconnect();
    return null;
  }
}
