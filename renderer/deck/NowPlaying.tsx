import { Type } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatDuration } from '../../shared/wording';
import { guarded } from '../actions/guard';
import { perform } from '../actions/perform';
import { send } from '../station/send';
import { findEntry, positionIn, useLevels, useStation } from '../station/stores';
import { useWaveform } from '../station/use-waveform';
import { IconButton } from '../ui/IconButton';
import { SeekBar } from '../ui/SeekBar';
import { UpNext } from './UpNext';

const WARNING_SECONDS = 15;

export function NowPlaying(): ReactElement {
  const { nowPlaying, paused, phase, mic, titleOverride, hold } = useStation(({ state }) => state);
  const position = useLevels((levels) => Math.floor(positionIn(levels, nowPlaying?.entryId) * 4) / 4);
  const length = nowPlaying?.durationSeconds ?? null;
  const entry = useStation((station) => findEntry(station, nowPlaying?.entryId ?? null));
  const waveform = useWaveform(entry?.durationSeconds ? entry.id : undefined);
  const isEnding = length !== null && length - position <= Math.min(WARNING_SECONDS, length / 2);
  const quiet = mic === 'open' && phase !== 'off' ? 'Microphone only' : hold ? 'Paused' : 'Nothing playing';
  const idle = phase === 'connecting' ? 'The music starts when the server answers' : quiet;
  return (
    <section className="now-playing" aria-label="Now playing">
      <div className="now-title">
        {nowPlaying ? (
          <strong className="one-line" title={nowPlaying.title}>
            {nowPlaying.title}
          </strong>
        ) : (
          <span className="one-line muted">{idle}</span>
        )}
        {nowPlaying?.artist && (
          <span className="one-line muted now-artist" title={nowPlaying.artist}>
            {nowPlaying.artist}
          </span>
        )}
        {phase !== 'off' && (
          <IconButton
            icon={Type}
            label="Set your own title"
            pressed={titleOverride !== null}
            onClick={() => perform('talkTitle')}
          />
        )}
      </div>
      {nowPlaying && (
        <span
          role="timer"
          aria-label="Time remaining"
          data-ending={isEnding}
          className={`now-remaining figures ${paused ? 'trouble' : ''}`}
        >
          {length === null ? formatDuration(position) : `−${formatDuration(length - position)}`}
        </span>
      )}
      <SeekBar
        label="Position on air"
        position={position}
        length={length && Math.max(length, entry?.durationSeconds ?? 0)}
        levels={waveform?.levels}
        from={entry?.cueIn}
        to={length}
        onSeek={(seconds) => guarded('seek', `jump to ${formatDuration(seconds)}`, () => send('seek', { seconds }))}
      />
      <UpNext />
    </section>
  );
}
