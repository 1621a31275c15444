import type { ReactElement } from 'react';
import { FADER_RANGE } from '../../shared/sound-limits';
import { send } from '../station/send';
import { useStation } from '../station/stores';
import { formatDecibels, Slider } from '../ui/Slider';

const FADER = {
  range: FADER_RANGE,
  rest: 0,
  format: (value: number): string => (value === FADER_RANGE[0] ? 'Off' : formatDecibels(value)),
};

export function Faders(): ReactElement {
  const musicDb = useStation(({ state }) => state.faders.musicDb);
  const masterDb = useStation(({ state }) => state.faders.masterDb);
  const isDirect = useStation(({ settings }) => settings.preferences.isDirect);
  return (
    <>
      <Slider
        label="Music"
        value={musicDb}
        {...FADER}
        disabled={isDirect}
        onChange={(value) => send('setFaders', { musicDb: value })}
      />
      <Slider
        label="Master"
        value={masterDb}
        {...FADER}
        disabled={isDirect}
        onChange={(value) => send('setFaders', { masterDb: value })}
      />
    </>
  );
}
