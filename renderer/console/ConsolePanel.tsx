import './console.css';
import { Settings, SlidersHorizontal } from 'lucide-react';
import type { ReactElement } from 'react';
import { CART_PADS } from '../../shared/sound-limits';
import { count } from '../../shared/wording';
import { perform } from '../actions/perform';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { CartPad } from './CartPad';
import { Faders } from './Faders';
import { MicMeter } from './MicMeter';

const PADS = Array.from({ length: CART_PADS }, (_, pad) => pad);

export function ConsolePanel(): ReactElement {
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
        <Faders />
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
