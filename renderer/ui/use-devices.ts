import { useEffect, useState } from 'react';

/** The system's sound devices of one kind, kept up to date, without the aliases for its default. `null` until known. */
export function useDevices(kind: 'audioinput' | 'audiooutput', isWanted = true): MediaDeviceInfo[] | null {
  const [devices, setDevices] = useState<MediaDeviceInfo[] | null>(null);
  useEffect(() => {
    if (!isWanted) return;
    const list = async (): Promise<void> => {
      const all = await navigator.mediaDevices.enumerateDevices();
      setDevices(
        all.filter((device) => device.kind === kind && !['', 'default', 'communications'].includes(device.deviceId)),
      );
    };
    void list();
    navigator.mediaDevices.addEventListener('devicechange', list);
    return () => navigator.mediaDevices.removeEventListener('devicechange', list);
  }, [kind, isWanted]);
  return devices;
}
