import type { ReactElement } from 'react';
import { USUAL_AMOUNT } from '../../shared/sound-limits';
import { send, setPreferences } from '../station/send';
import { useLevels, useStation } from '../station/stores';
import { Choice } from '../ui/Field';
import { formatDecibels, Slider } from '../ui/Slider';

const PRESETS = [
  ['off', 'Off'],
  ['gentle', 'Gentle: evens the level out'],
  ['radio', 'Radio: dense and steady'],
] as const;
const METER_DB = 12;

function Reduction(): ReactElement {
  const reductionDb = useLevels((levels) => Math.round(levels.reductionDb * 2) / 2);
  const rideDb = useLevels((levels) => Math.round(levels.rideDb));
  return (
    <div className="slider reduction">
      <label htmlFor="reduction">Reduction</label>
      <meter id="reduction" value={reductionDb} max={METER_DB} />
      <span className="figures" title={`Gain riding is at ${formatDecibels(rideDb)}.`}>
        {formatDecibels(0 - Math.round(reductionDb))}
      </span>
    </div>
  );
}

export function ProcessingSettings(): ReactElement {
  const { processing, processingAmount } = useStation(({ settings }) => settings.preferences);
  const isBypassed = useStation(({ state }) => state.isBypassed);
  function choose(preset: typeof processing): void {
    void setPreferences({ processing: preset });
    void send('setBypassed', { isBypassed: false });
  }
  return (
    <>
      <div className="with-button">
        <Choice label="Processing" value={processing} options={PRESETS} onChange={choose} />
        {processing !== 'off' && (
          <button
            type="button"
            aria-pressed={isBypassed}
            onClick={() => send('setBypassed', { isBypassed: !isBypassed })}
          >
            Bypass
          </button>
        )}
      </div>
      {processing !== 'off' && (
        <>
          <Slider
            label="Amount"
            value={processingAmount}
            range={[0, 100]}
            step={5}
            rest={USUAL_AMOUNT}
            format={(amount) => `${amount}%`}
            onChange={(amount) => setPreferences({ processingAmount: amount })}
          />
          <Reduction />
        </>
      )}
    </>
  );
}
