import { type ReactElement, useState } from 'react';
import { attempt, setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { Check } from '../ui/Field';

export function VoiceSettings(): ReactElement {
  const { processesVoice, removesNoise } = useStation(({ settings }) => settings.preferences);
  const hasInput = useStation(({ state }) => state.mic !== 'absent');
  const [check, setCheck] = useState<'listening' | { problem: string | null } | null>(null);
  async function listen(): Promise<void> {
    setCheck('listening');
    setCheck({ problem: await attempt('setMyLevel') });
  }
  const problem = check !== 'listening' && check?.problem;
  return (
    <>
      <div className="with-button">
        <div className="checks">
          <Check
            label="Process my voice"
            checked={processesVoice}
            onChange={(checked) => setPreferences({ processesVoice: checked })}
          />
          <Check
            label="Remove steady noise"
            checked={processesVoice && removesNoise}
            onChange={(checked) => setPreferences({ removesNoise: checked, ...(checked && { processesVoice: true }) })}
          />
        </div>
        <button type="button" disabled={!hasInput || check === 'listening'} onClick={listen}>
          Set my level
        </button>
      </div>
      {check && (
        <p role="status" className={problem ? 'trouble' : 'muted'}>
          {check === 'listening' ? 'Talk as you would on air, for five seconds…' : problem || 'Your level is set.'}
        </p>
      )}
    </>
  );
}
