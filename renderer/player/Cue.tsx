import { Pause, Play } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { displayTitle } from '../../shared/entry';
import type { Snapshot } from '../../shared/ipc';
import { formatMoment } from '../../shared/wording';
import { useTrack } from '../library/use-search';
import { setPreferences } from '../station/send';
import { findEntry, useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { CueStrip } from './CueStrip';
import { Output } from './Output';
import { useElement, useOutlet } from './outlet';
import { type Cued, usePlayer } from './player-store';
import { cueDeviceOf, type Route } from './routing';
import { useCuePlayback } from './use-playback';

const UNPLUGGED = 'The cue’s output is unplugged, so the cue has stopped. It returns with the device.';

function nameOf(station: Snapshot, cued: Cued | null): string | undefined {
  if (cued?.kind === 'recording') return `Recording of ${formatMoment(cued.id)}`;
  if (cued?.kind !== 'join') return cued?.kind === 'cart' ? station.state.carts[cued.id]?.name : undefined;
  const titles = [cued.id, cued.followers[0]].flatMap((id) => findEntry(station, id ?? null) ?? []).map(displayTitle);
  return `Join: ${titles.join(' → ')}`;
}

export function Cue({ source, route: { level, side } }: { source: string | null; route: Route }): ReactElement {
  const { cued, isCueing } = usePlayer();
  const preferences = useStation(({ settings }) => settings.preferences);
  const entry = useStation((station) => (cued?.kind === 'entry' ? findEntry(station, cued.id) : undefined));
  const track = useTrack(cued?.kind === 'track' ? cued.id : undefined);
  const name = useStation((station) => nameOf(station, cued));

  const outlet = useOutlet({
    device: cueDeviceOf(preferences),
    isWanted: source !== null,
    latencyHint: 'balanced',
    warning: UNPLUGGED,
  });
  const audio = useElement(outlet);
  useEffect(() => outlet?.route({ level, side }), [outlet, level, side]);
  useCuePlayback(audio, source, isCueing);

  const isSounding = isCueing && source !== null;
  return (
    <section className="cue" aria-label="Cue">
      <IconButton
        icon={isSounding ? Pause : Play}
        label={isSounding ? 'Pause the cue' : 'Play the cue'}
        className=""
        disabled={!source}
        onClick={() => usePlayer.setState({ isCueing: !isCueing })}
      />
      {source ? (
        <CueStrip key={cued?.kind} entry={entry ?? track} name={name} audio={audio} />
      ) : (
        <p className="muted spacer one-line">Cue: press a track’s headphones to hear it off the air.</p>
      )}
      <Output
        name="Cue"
        volume={preferences.cueVolume}
        device={preferences.cueDevice}
        onVolume={(cueVolume) => setPreferences({ cueVolume })}
        onDevice={(cueDevice) => setPreferences({ cueDevice })}
      />
    </section>
  );
}
