import './player.css';
import type { ReactElement } from 'react';
import { useStation } from '../station/stores';
import { Cue } from './Cue';
import { Monitor } from './Monitor';
import { usePlayer } from './player-store';
import { routingOf } from './routing';
import { cueAddress } from './source';

/** All that the DJ hears and listeners do not. */
export function Player(): ReactElement {
  const { mode: chosen, cued, isCueing } = usePlayer();
  const preferences = useStation(({ settings }) => settings.preferences);
  const isMicOpen = useStation(({ state }) => state.mic === 'open');
  const source = useStation((station) => cueAddress(station, cued));
  // Direct mode has no mix to listen to.
  const mode = preferences.isDirect && chosen === 'studio' ? 'stream' : chosen;
  const routing = routingOf(preferences, { mode, isMicOpen, isCueing: isCueing && source !== null });
  return (
    <footer className="player">
      <Monitor mode={mode} routing={routing} />
      <Cue source={source} route={routing.cue} />
    </footer>
  );
}
