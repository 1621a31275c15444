import { ArrowLeftRight } from 'lucide-react';
import type { ReactElement } from 'react';
import type { StationState } from '../../shared/state';
import { perform } from '../actions/perform';
import { useStation } from '../station/stores';

/** A show that has not been on air yet has found another DJ on its mount. */
export const findsMountBusy = ({ phase, destinations }: StationState): boolean =>
  phase === 'connecting' && destinations.some(({ state }) => 'failure' in state && state.failure === 'mount-in-use');

function Bar({ text, button, onClick }: { text: string; button: string; onClick(): void }): ReactElement {
  return (
    <div className="banner" role="note" aria-label="Handover">
      <ArrowLeftRight size={16} aria-hidden />
      <p className="one-line spacer" title={text}>
        {text}
      </p>
      <button type="button" onClick={onClick}>
        {button}
      </button>
    </div>
  );
}

export function HandoverBar(): ReactElement | null {
  const state = useStation(({ state }) => state);
  const { takeover, handsOver, phase, mic } = state;
  if (handsOver && phase !== 'stopping') {
    const when = mic === 'open' ? 'after this track, once the microphone is closed' : 'after this track';
    return <Bar text={`Handing over ${when}.`} button="Stay on air" onClick={() => perform('handOver')} />;
  }
  if (!findsMountBusy(state)) return null;
  if (!takeover)
    return <Bar text="Another DJ is on air." button="Take over when free" onClick={() => perform('takeOver')} />;
  const text = takeover.title ? `You are next. On air now: ${takeover.title}` : 'You are next, when the mount is free.';
  return <Bar text={text} button="Stop waiting" onClick={() => perform('cutShow')} />;
}
