import './deck.css';
import type { ReactElement } from 'react';
import { MicButton } from '../console/MicButton';
import { useStation } from '../station/stores';
import { AirButtons } from './AirButtons';
import { AirSign } from './AirSign';
import { Cover } from './Cover';
import { Meters } from './Meters';
import { NowPlaying } from './NowPlaying';
import { RecButton } from './RecButton';
import { TimeOfDay } from './TimeOfDay';
import { Transport } from './Transport';

export function Deck(): ReactElement {
  const phase = useStation(({ state }) => state.phase);
  const isDirect = useStation(({ state }) => state.isDirect);
  const entryId = useStation(({ state }) => state.nowPlaying?.entryId);
  return (
    <header className="deck" data-phase={phase}>
      <AirSign />
      {entryId !== undefined && <Cover key={entryId} entryId={entryId} />}
      <div className="deck-middle">
        <NowPlaying />
        <Transport />
        {isDirect ? <p className="meters muted direct-note">Direct mode: no mixing, no meters</p> : <Meters />}
      </div>
      <div className="switches">
        <MicButton />
        <RecButton />
      </div>
      <div className="deck-end">
        <AirButtons />
        <TimeOfDay />
      </div>
    </header>
  );
}
