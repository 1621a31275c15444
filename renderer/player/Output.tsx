import { Volume2, VolumeX } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { toast } from '../ui/toast-store';
import { useDevices } from '../ui/use-devices';
import { usePlayer } from './player-store';

/** Listing devices starts two of Chromium's processes, which would hold up the first paint. */
const LIST_DEVICES_AFTER_MS = 500;

/** The player's own volume and sound device. Neither touches the broadcast. */
export function Output({ audio }: { audio: HTMLAudioElement }): ReactElement {
  const chosen = useStation(({ settings }) => settings.preferences.playerDevice);
  const [volume, setVolume] = useState(useStation.getState().settings.preferences.playerVolume);
  const [hasSettled, setSettled] = useState(false);
  const devices = useDevices('audiooutput', hasSettled || chosen !== '');
  const device = devices?.some(({ deviceId }) => deviceId === chosen) ? chosen : '';

  const wouldFeedBack = useStation(
    ({ state, settings }) => state.mic === 'open' && !settings.preferences.wearsHeadphones,
  );

  useEffect(() => {
    const timer = setTimeout(() => setSettled(true), LIST_DEVICES_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);
  useEffect(() => {
    audio.muted = wouldFeedBack;
  }, [audio, wouldFeedBack]);
  useEffect(() => {
    audio.volume = volume ** 2;
  }, [audio, volume]);
  useEffect(() => {
    // Unplugged headphones must not put a cue on the loudspeakers.
    if (chosen && !device) usePlayer.setState({ isOn: false });
    audio.setSinkId(device).catch(() => toast('That sound device could not be opened. Choose another.'));
  }, [audio, chosen, device]);

  return (
    <>
      {wouldFeedBack ? (
        <VolumeX size={16} className="trouble">
          <title>Muted while the microphone is open</title>
        </VolumeX>
      ) : (
        <Volume2 size={16} className="muted" aria-hidden />
      )}
      <input
        type="range"
        aria-label="Player volume"
        min={0}
        max={1}
        step={0.02}
        value={volume}
        onChange={({ target }) => {
          setVolume(target.valueAsNumber);
          void setPreferences({ playerVolume: target.valueAsNumber });
        }}
      />
      <select
        aria-label="Output device"
        title="Output device"
        value={device}
        onChange={({ target }) => setPreferences({ playerDevice: target.value })}
      >
        <option value="">System output</option>
        {devices?.map(({ deviceId, label }) => (
          <option key={deviceId} value={deviceId}>
            {label}
          </option>
        ))}
      </select>
    </>
  );
}
