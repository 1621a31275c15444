import { Volume1, Volume2, VolumeX } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { perform } from '../actions/perform';
import { setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { Output } from './Output';
import { useElement, useOutlet } from './outlet';
import { type Mode, usePlayer } from './player-store';
import type { Routing } from './routing';
import { streamAddress } from './source';
import { useAlarmTone, useMix, useOwnVoice } from './studio-sound';
import { useStream } from './use-playback';

const MODES: Record<Mode, { name: string; meaning: string }> = {
  studio: { name: 'Studio', meaning: 'The mix as it happens.' },
  stream: { name: 'Stream', meaning: 'The stream as it is sent, a few seconds behind.' },
  server: { name: 'Server', meaning: 'What listeners hear, from the server itself. It plays once you are on air.' },
};

const UNPLUGGED =
  'The monitor’s output is unplugged, so the monitor has stopped. It returns with the device. The broadcast is not affected.';

export function Monitor({ mode, routing }: { mode: Mode; routing: Routing }): ReactElement {
  const { monitors, playerDevice, playerVolume, isDirect, micIsStereo } = useStation(
    ({ settings }) => settings.preferences,
  );
  const isRunning = useStation(({ state }) => state.phase !== 'off');
  const hasAlarm = useStation(({ state }) => state.alarm !== null);
  const source = useStation((station) => streamAddress(station, mode));

  const outlet = useOutlet({
    device: playerDevice,
    isWanted: monitors && isRunning,
    latencyHint: 'interactive',
    warning: UNPLUGGED,
  });
  const { level, side } = routing.monitor;
  useEffect(() => outlet?.route({ level, side }), [outlet, level, side]);
  useMix(mode === 'studio' ? outlet : null);
  useStream(useElement(outlet, source !== null), source);
  useOwnVoice(outlet, routing.voice, micIsStereo);
  useAlarmTone(outlet, hasAlarm && routing.mayRing);

  const isHushed = monitors && routing.isHushed;
  const status = isHushed ? 'Turned down while the microphone is open' : monitors ? 'On during a show' : 'Off';
  return (
    <section className="monitor" aria-label="Monitor">
      <IconButton
        icon={!monitors || level === 0 ? VolumeX : isHushed ? Volume1 : Volume2}
        label="Monitor"
        title={`Monitor: ${status}`}
        className={isHushed ? 'hushed' : ''}
        pressed={monitors}
        onClick={() => perform('monitor')}
      />
      <div className="segments">
        {(Object.keys(MODES) as Mode[]).map((each) => (
          <button
            key={each}
            type="button"
            title={MODES[each].meaning}
            aria-pressed={monitors && each === mode}
            disabled={isDirect && each === 'studio'}
            onClick={() => {
              usePlayer.setState({ mode: each });
              if (!monitors) perform('monitor');
            }}
          >
            {MODES[each].name}
          </button>
        ))}
      </div>
      <Output
        name="Monitor"
        volume={playerVolume}
        device={playerDevice}
        onVolume={(volume) => setPreferences({ playerVolume: volume })}
        onDevice={(device) => setPreferences({ playerDevice: device ?? '' })}
      />
    </section>
  );
}
