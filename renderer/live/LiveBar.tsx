import './live.css';
import type { ReactElement } from 'react';
import { perform } from '../actions/perform';
import { useStation } from '../station/stores';
import { SourceSwitch } from './SourceSwitch';
import { statusOf } from './status';

let hasBeenShown = false;

/** It stays after a switch to the playlist, so that the way back is in the same place. */
export function LiveBar(): ReactElement | null {
  const { live, phase } = useStation(({ state }) => state);
  hasBeenShown = live !== null || (hasBeenShown && phase !== 'off');
  if (!hasBeenShown) return null;
  const status = live && statusOf(live, phase);
  const text = [status?.text, status?.advice ?? (live?.titleProblem && `Titles: ${live.titleProblem}`)].join(' ');
  return (
    <section className="panel live-bar" aria-label="Live source">
      <SourceSwitch />
      <p className={`one-line spacer ${status?.isTrouble ? 'trouble' : 'muted'}`} title={text}>
        {text}
      </p>
      <button type="button" className="quiet" onClick={() => perform('source')}>
        Set up…
      </button>
    </section>
  );
}
