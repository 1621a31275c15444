import { useEffect, useMemo } from 'react';
import { create } from 'zustand';

/** A new list each time that the system reports a change; `null` until one is wanted. */
const useDeviceList = create<{ all: MediaDeviceInfo[] | null }>(() => ({ all: null }));

let isWatching = false;

export async function refreshDevices(): Promise<void> {
  if (!isWatching) navigator.mediaDevices.addEventListener('devicechange', refreshDevices);
  isWatching = true;
  useDeviceList.setState({ all: await navigator.mediaDevices.enumerateDevices() });
}

/** The system's sound devices of one kind, kept up to date, without the aliases for its default. `null` until known. */
export function useDevices(kind: 'audioinput' | 'audiooutput', isWanted = true): MediaDeviceInfo[] | null {
  const { all } = useDeviceList();
  useEffect(() => {
    if (isWanted && !isWatching) void refreshDevices();
  }, [isWanted]);
  return useMemo(
    () =>
      all?.filter((device) => device.kind === kind && !['', 'default', 'communications'].includes(device.deviceId)) ??
      null,
    [all, kind],
  );
}
