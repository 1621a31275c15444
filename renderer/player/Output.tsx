import { Headphones, Speaker } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { useDevices } from '../ui/use-devices';

/** Listing devices starts two of Chromium's processes, which would hold up the first paint. */
const LIST_DEVICES_AFTER_MS = 500;
const SHARED = 'shared';

interface Props {
  name: 'Monitor' | 'Cue';
  volume: number;
  /** Empty for the system's own choice. The cue's may be `null`, for the monitor's. */
  device: string | null;
  onVolume(volume: number): unknown;
  onDevice(device: string | null): unknown;
}

/** A player's own volume and sound device. Neither touches the broadcast. */
export function Output({ name, volume, device, onVolume, onDevice }: Props): ReactElement {
  const [shownVolume, setVolume] = useState(volume);
  const [hasSettled, setSettled] = useState(false);
  const devices = useDevices('audiooutput', hasSettled);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(true), LIST_DEVICES_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);

  const options = new Map([
    ...(name === 'Cue' ? [[SHARED, 'With the monitor'] as const] : []),
    ['', 'System output'],
    ...(devices ?? []).map(({ deviceId, label }) => [deviceId, label] as const),
  ]);
  const chosen = device ?? SHARED;
  const isAway = devices !== null && !options.has(chosen);
  if (!options.has(chosen)) options.set(chosen, isAway ? 'Unplugged device' : '');
  const Icon = name === 'Cue' ? Headphones : Speaker;
  return (
    <>
      <input
        type="range"
        aria-label={`${name} volume`}
        title={`${name} volume`}
        min={0}
        max={1}
        step={0.02}
        value={shownVolume}
        onChange={({ target }) => {
          setVolume(target.valueAsNumber);
          onVolume(target.valueAsNumber);
        }}
      />
      <div className={`output ${isAway ? 'trouble' : ''}`}>
        <Icon size={14} aria-hidden />
        <select
          aria-label={`${name} output`}
          title={`${name} output: ${options.get(chosen)}`}
          value={chosen}
          onChange={({ target }) => onDevice(target.value === SHARED ? null : target.value)}
        >
          {[...options].map(([id, label]) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
      </div>
    </>
  );
}
