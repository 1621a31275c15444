import './player.css';
import type { ReactElement } from 'react';
import { findsMountBusy } from '../deck/HandoverBar';
import { useMustBeSilent } from '../live/page-capture';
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
  const isNext = useStation(({ state }) => state.takeover !== null && findsMountBusy(state));
  const silence = useMustBeSilent() && { playerVolume: 0, cueVolume: 0 };
  // Direct mode has no mix to listen to.
  const mode = isNext ? 'server' : preferences.isDirect && chosen === 'studio' ? 'stream' : chosen;
  const routing = routingOf({ ...preferences, ...silence }, { mode, isMicOpen, isCueing: isCueing && source !== null });
  return (
    <footer className="player">
      <Monitor mode={mode} routing={routing} />
      <Cue source={source} route={routing.cue} />
    </footer>
  );
}
