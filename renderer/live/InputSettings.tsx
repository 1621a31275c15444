import { type ReactElement, useEffect } from 'react';
import { create } from 'zustand';
import type { Events } from '../../shared/ipc';
import { LIVE_GAIN_RANGE, type LiveDevice, type LiveState, pairName } from '../../shared/live';
import { Meters } from '../deck/Meters';
import { send, setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { Check, Choice } from '../ui/Field';
import { formatDecibels, Slider } from '../ui/Slider';
import { useDevices } from '../ui/use-devices';
import { useMustBeSilent } from './page-capture';
import { statusOf } from './status';

const LIST_EVERY_MS = 2000;

export const useLiveDevices = create<{ all: Events['liveDevices'] }>(() => ({ all: null }));

function useDevicesFor({ source, needsPage }: LiveState): LiveDevice[] {
  const { all } = useLiveDevices();
  const inputs = useDevices('audioinput', needsPage) ?? [];
  useEffect(() => {
    if (needsPage) return;
    void send('readLiveDevices');
    const timer = setInterval(() => send('readLiveDevices'), LIST_EVERY_MS);
    return () => clearInterval(timer);
  }, [needsPage]);
  if (!needsPage) return all?.[source] ?? [];
  return inputs.map((input) => ({
    id: input.deviceId,
    label: input.label,
    channels: (input as InputDeviceInfo).getCapabilities().channelCount?.max ?? null,
  }));
}

function DeviceChoice({ live }: { live: LiveState }): ReactElement {
  const preferences = useStation(({ settings }) => settings.preferences);
  const [devices, isLine] = [useDevicesFor(live), live.source === 'line'];
  const [chosen, pair] = [preferences[`${live.source}Device`], preferences[`${live.source}Pair`]];
  const device = devices.find(({ id }) => id === chosen);
  const options = [
    ['', isLine ? 'System input' : 'System output'] as const,
    ...devices.map(({ id, label }) => [id, label] as const),
    ...(chosen && !device ? [[chosen, 'Unplugged device'] as const] : []),
  ];
  const pairs = Math.max(pair + 1, Math.floor((device?.channels ?? 2) / 2));
  return (
    <div className="with-button">
      <Choice
        label={isLine ? 'Device' : 'What is played to'}
        value={chosen}
        options={options}
        onChange={(id) => setPreferences({ [`${live.source}Device`]: id, [`${live.source}Pair`]: 0 })}
      />
      {pairs > 1 && (
        <Choice
          label="Channels"
          value={pair}
          options={Array.from({ length: pairs }, (_, each) => [each, pairName(each)] as const)}
          onChange={(each) => setPreferences({ [`${live.source}Pair`]: each })}
        />
      )}
    </div>
  );
}

export function InputSettings({ live }: { live: LiveState }): ReactElement {
  const { liveGainDb, monitorsLive } = useStation(({ settings }) => settings.preferences);
  const { text, advice, isTrouble } = statusOf(
    live,
    useStation(({ state }) => state.phase),
  );
  const mustBeSilent = useMustBeSilent();
  return (
    <>
      {(live.source === 'line' || !live.needsPage) && <DeviceChoice live={live} />}
      <Slider
        label="Gain"
        value={liveGainDb}
        range={LIVE_GAIN_RANGE}
        rest={0}
        format={formatDecibels}
        onChange={(decibels) => setPreferences({ liveGainDb: decibels })}
      />
      <Meters />
      <Check
        label="Hear it in Skywave’s monitor too"
        checked={monitorsLive && !mustBeSilent}
        disabled={mustBeSilent}
        onChange={(isOn) => setPreferences({ monitorsLive: isOn })}
      />
      {mustBeSilent && <p className="muted">Here the monitor and the cue would go on air, so they are silent.</p>}
      <p role="status" aria-label="Input" className={`live-status ${isTrouble ? 'trouble' : 'muted'}`}>
        {text} {advice}
      </p>
    </>
  );
}
