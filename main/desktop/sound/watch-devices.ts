import { connectToPulse } from '../../studio/sound-devices';

const RECONNECT_MS = 10_000;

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
