import type { ReactElement } from 'react';
import { MAX_CROSSFADE_SECONDS, MAX_DUCK_DB, MIC_GAIN_RANGE, TARGET_LUFS_RANGE } from '../../shared/sound-limits';
import { MonitorSettings } from '../player/MonitorSettings';
import { setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { Dialog } from '../ui/Dialog';
import { Check, Choice } from '../ui/Field';
import { formatDecibels, Slider } from '../ui/Slider';
import { useDevices } from '../ui/use-devices';
import { MicMeter } from './MicMeter';
import { ProcessingSettings } from './ProcessingSettings';
import { VoiceSettings } from './VoiceSettings';

const NONE = 'none';
const SEGUE_NAMES = [
  ['auto', 'By ear: start as the last one dies down'],
  ['beat', 'On the beat where tempos fit, else by ear'],
  ['crossfade', 'A fixed crossfade'],
] as const;
const INTERVALS = [0, 1, 2, 3, 4, 5, 6, 8, 10, 15, 20].map(
  (tracks) => [tracks, ['Never', 'With every track'][tracks] ?? `Every ${tracks} tracks`] as const,
);

export function MusicSettings(): ReactElement {
  const preferences = useStation(({ settings }) => settings.preferences);
  const carts = useStation(({ state }) => state.carts);
  const aimsAtLoudness = preferences.normalize || preferences.processing !== 'off' || preferences.processesVoice;
  const pads = carts.map((cart, pad) => [pad, `${pad + 1}: ${cart?.name ?? 'empty'}`] as const);
  return (
    <section>
      <h3>Music</h3>
      <Choice
        label="Joins"
        value={preferences.segue}
        options={SEGUE_NAMES}
        onChange={(segue) => setPreferences({ segue })}
      />
      {preferences.segue === 'crossfade' && (
        <Slider
          label="Crossfade"
          value={preferences.crossfadeSeconds}
          range={[0, MAX_CROSSFADE_SECONDS]}
          step={0.5}
          format={(seconds) => (seconds === 0 ? 'Gapless' : `${seconds} s`)}
          onChange={(crossfadeSeconds) => setPreferences({ crossfadeSeconds })}
        />
      )}
      <Check
        label="Trim silence at the ends of tracks"
        checked={preferences.trimSilence}
        onChange={(trimSilence) => setPreferences({ trimSilence })}
      />
      <Check
        label="Play every track equally loud"
        checked={preferences.normalize}
        onChange={(normalize) => setPreferences({ normalize })}
      />
      {aimsAtLoudness && (
        <Slider
          label="Loudness"
          value={preferences.targetLufs}
          range={TARGET_LUFS_RANGE}
          format={(lufs) => `−${-lufs} LUFS`}
          onChange={(targetLufs) => setPreferences({ targetLufs })}
        />
      )}
      <ProcessingSettings />
      <h3>Carts</h3>
      <div className="pair">
        <Choice
          label="Play one by itself"
          value={preferences.cartEveryTracks}
          options={INTERVALS}
          onChange={(cartEveryTracks) => setPreferences({ cartEveryTracks })}
        />
        {preferences.cartEveryTracks > 0 && (
          <Choice
            label="Which"
            value={preferences.cartInRotation ?? -1}
            options={[[-1, 'Each in turn'], ...pads]}
            onChange={(pad) => setPreferences({ cartInRotation: pad < 0 ? null : pad })}
          />
        )}
      </div>
    </section>
  );
}

function MicSettings(): ReactElement {
  const preferences = useStation(({ settings }) => settings.preferences);
  const devices = (useDevices('audioinput') ?? []).map(({ deviceId, label }) => [deviceId, label] as const);
  const chosen = preferences.micDevice ?? NONE;
  const known = [[NONE, 'None'] as const, ['', 'System input'] as const, ...devices];
  const options = known.some(([id]) => id === chosen) ? known : [...known, [chosen, 'Unplugged device'] as const];
  return (
    <section>
      <h3>Microphone</h3>
      <Choice
        label="Device"
        value={chosen}
        options={options}
        onChange={(id) => setPreferences({ micDevice: id === NONE ? null : id })}
      />
      <Slider
        label="Gain"
        value={preferences.micGainDb}
        range={MIC_GAIN_RANGE}
        rest={0}
        format={formatDecibels}
        onChange={(micGainDb) => setPreferences({ micGainDb })}
      />
      <div className="mic-level">
        <span>Level</span> <MicMeter />
      </div>
      <Slider
        label="Duck music"
        value={preferences.duckDb}
        range={[0, MAX_DUCK_DB]}
        format={(depth) => formatDecibels(0 - depth)}
        onChange={(duckDb) => setPreferences({ duckDb })}
      />
      <Check
        label="Stereo, for a mixer of microphones"
        checked={preferences.micIsStereo}
        onChange={(micIsStereo) => setPreferences({ micIsStereo })}
      />
      {!preferences.micIsStereo && <VoiceSettings />}
      <MonitorSettings />
    </section>
  );
}

/** Every change is heard at once, so there is nothing to save. */
export function SoundDialog({ onClose }: { onClose(): void }): ReactElement {
  const isDirect = useStation(({ settings }) => settings.preferences.isDirect);
  return (
    <Dialog title="Sound" className="settings" onClose={onClose}>
      {isDirect && <p className="trouble wide">Direct mode is on, under Settings, and none of this applies to it.</p>}
      <MusicSettings />
      <MicSettings />
    </Dialog>
  );
}
