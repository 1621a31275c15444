import { RadioTower, Square } from 'lucide-react';
import type { MouseEvent, ReactElement } from 'react';
import { isOnAir } from '../../shared/state';
import { ActionMenu } from '../actions/ActionMenu';
import { guarded, useIsArmed } from '../actions/guard';
import { perform } from '../actions/perform';
import { useStation } from '../station/stores';

export function AirButtons(): ReactElement {
  const phase = useStation(({ state }) => state.phase);
  const hasServer = useStation(({ settings }) => settings.servers.some((server) => server.enabled));
  const isArmed = useIsArmed('stop');
  // The buttons take each other's place, so the second click of a double-click counts only where the first one armed it.
  const once = (action: (event: MouseEvent) => void) => (event: MouseEvent) =>
    (event.detail < 2 || isArmed) && action(event);
  const stop = ({ shiftKey }: MouseEvent): void =>
    guarded('stop', 'end the show', () => perform(shiftKey || phase === 'stopping' ? 'cutShow' : 'stop'));
  return (
    <ActionMenu actions={[['takeOver', 'handOver']]}>
      <div className="air-buttons">
        {(phase === 'off' || (phase === 'rehearsing' && hasServer)) && (
          <button type="button" className="primary" onClick={once(() => perform('goLive'))}>
            <RadioTower size={16} aria-hidden /> Go live
          </button>
        )}
        {phase !== 'off' && (
          <button
            type="button"
            data-armed={isArmed}
            title={isOnAir(phase) ? 'Press twice to fade out. With Shift, it cuts.' : undefined}
            onClick={once(stop)}
          >
            <Square size={12} fill="currentColor" aria-hidden /> {phase === 'stopping' ? 'Cut' : 'Stop'}
          </button>
        )}
      </div>
    </ActionMenu>
  );
}
