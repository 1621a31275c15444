import type { ReactElement } from 'react';
import { setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { Check, Choice } from '../ui/Field';

const WHILE_TALKING = [
  ['dim', 'Dim the speakers'],
  ['mute', 'Mute the speakers'],
  ['stay', 'I wear headphones'],
] as const;

const WHILE_CUEING = [
  ['dim', 'Dim the programme'],
  ['split', 'Split: cue on the left'],
] as const;

export function MonitorSettings(): ReactElement {
  const { wearsHeadphones, mutesSpeakers, splitsCue, hearsOwnVoice, soundsAlarm } = useStation(
    ({ settings }) => settings.preferences,
  );
  return (
    <>
      <h3>Monitor</h3>
      <div className="pair">
        <Choice
          label="While I talk"
          value={wearsHeadphones ? 'stay' : mutesSpeakers ? 'mute' : 'dim'}
          options={WHILE_TALKING}
          onChange={(choice) =>
            setPreferences({ wearsHeadphones: choice === 'stay', mutesSpeakers: choice === 'mute' })
          }
        />
        <Choice
          label="Cue on the same output"
          value={splitsCue ? 'split' : 'dim'}
          options={WHILE_CUEING}
          onChange={(choice) => setPreferences({ splitsCue: choice === 'split' })}
        />
      </div>
      {wearsHeadphones && (
        <Check
          label="Hear my own voice"
          checked={hearsOwnVoice}
          onChange={(isOn) => setPreferences({ hearsOwnVoice: isOn })}
        />
      )}
      <Check
        label="Sound alarms in the monitor, never on air"
        checked={soundsAlarm}
        onChange={(isOn) => setPreferences({ soundsAlarm: isOn })}
      />
    </>
  );
}
