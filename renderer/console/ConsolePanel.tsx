import './console.css';
import { Settings, SlidersHorizontal } from 'lucide-react';
import type { ReactElement } from 'react';
import { CART_PADS, FADER_RANGE } from '../../shared/sound-limits';
import { count } from '../../shared/wording';
import { perform } from '../actions/perform';
import { send } from '../station/send';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { formatDecibels, Slider } from '../ui/Slider';
import { CartPad } from './CartPad';
import { MicMeter } from './MicMeter';

const PADS = Array.from({ length: CART_PADS }, (_, pad) => pad);

const FADER = {
  range: FADER_RANGE,
  rest: 0,
  format: (value: number): string => (value === FADER_RANGE[0] ? 'Off' : formatDecibels(value)),
};

export function ConsolePanel(): ReactElement {
  const musicDb = useStation(({ state }) => state.faders.musicDb);
  const masterDb = useStation(({ state }) => state.faders.masterDb);
  const dropouts = useStation(({ state }) => state.micDropouts);
  const isBypassed = useStation(({ state }) => state.isBypassed);
  const isDirect = useStation(({ settings }) => settings.preferences.isDirect);
  return (
    <section className="panel console" aria-label="Carts and faders">
      <fieldset className="carts" disabled={isDirect}>
        {PADS.map((pad) => (
          <CartPad key={pad} pad={pad} />
        ))}
      </fieldset>
      <div className="faders">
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
        <div className="mic-level">
          Mic <MicMeter />
          {dropouts > 0 && (
            <span className="trouble figures" title="How often the input has dropped out on air in this show">
              {count(dropouts, 'gap')}
            </span>
          )}
        </div>
        <div className="console-buttons">
          <button type="button" className="quiet" onClick={() => perform('sound')}>
            <SlidersHorizontal size={14} aria-hidden /> Sound
            {isBypassed && <span className="trouble">bypassed</span>}
          </button>
          <IconButton icon={Settings} label="Settings" onClick={() => perform('settings')} />
        </div>
      </div>
    </section>
  );
}
