import { type ReactElement, useEffect } from 'react';
import { PHASE_SIGNS } from '../../shared/state';
import { formatElapsed } from '../../shared/wording';
import { useSecond } from '../station/each-second';
import { useStation } from '../station/stores';

export function AirSign(): ReactElement {
  const phase = useStation(({ state }) => state.phase);
  const elapsed = useSecond(({ levels }) => formatElapsed(levels.elapsedSeconds));
  useEffect(() => {
    document.title = phase === 'off' ? 'Skywave' : `${PHASE_SIGNS[phase]} – Skywave`;
  }, [phase]);

  return (
    <div className="air-sign">
      <strong role="status" aria-label="Broadcast">
        {PHASE_SIGNS[phase]}
      </strong>
      <span role="timer" aria-label="Elapsed" className="figures">
        {elapsed}
      </span>
    </div>
  );
}
