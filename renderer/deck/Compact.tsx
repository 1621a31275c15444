import './compact.css';
import { Maximize2, Users } from 'lucide-react';
import type { ReactElement } from 'react';
import { perform } from '../actions/perform';
import { MicButton } from '../console/MicButton';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { AirSign } from './AirSign';
import { headlineOf } from './headline';
import { Meters } from './Meters';

/** All that a DJ needs in sight while other software has the screen. */
export function Compact(): ReactElement {
  const state = useStation(({ state }) => state);
  const { phase, alarm, destinations, titleOverride, isDirect } = state;
  const { title, artist } = headlineOf(state);
  const line = alarm?.text ?? titleOverride ?? [artist, title].filter(Boolean).join(' - ');
  const counts = destinations.flatMap(({ listeners }) => listeners?.current ?? []);
  return (
    <main className="compact" data-phase={phase}>
      <AirSign />
      <h1 className={`one-line ${alarm ? 'trouble' : ''}`} title={line} aria-live="polite">
        {line}
      </h1>
      <IconButton icon={Maximize2} label="Full view" onClick={() => perform('compact')} />
      {!isDirect && <Meters />}
      <p className="compact-listeners figures" role="status" aria-live="off" aria-label="Listeners">
        <Users size={14} aria-hidden /> {counts.length > 0 ? counts.reduce((sum, each) => sum + each) : '–'}
      </p>
      <MicButton />
    </main>
  );
}
