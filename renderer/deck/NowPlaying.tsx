import { Type } from 'lucide-react';
import type { ReactElement } from 'react';
import { SOURCE_NAMES } from '../../shared/live';
import { formatDuration } from '../../shared/wording';
import { guarded } from '../actions/guard';
import { perform } from '../actions/perform';
import { useSecond } from '../station/each-second';
import { may, send } from '../station/send';
import { findEntry, positionIn, useLevels, useStation } from '../station/stores';
import { useWaveform } from '../station/use-waveform';
import { IconButton } from '../ui/IconButton';
import { SeekBar } from '../ui/SeekBar';
import { headlineOf } from './headline';
import { UpNext } from './UpNext';

const WARNING_SECONDS = 15;
const FINE_SECONDS = 20;
const ENDINGS = {
  cold: 'It ends cold, and the next track starts when it has.',
  fade: 'It fades, and the next track starts over the fade.',
  mix: 'The next track is mixed in on the beat.',
};

export function NowPlaying(): ReactElement {
  const state = useStation(({ state }) => state);
  const { nowPlaying, paused, phase, titleOverride, live } = state;
  const { title, artist, isIdle } = headlineOf(state);
  const length = nowPlaying?.durationSeconds ?? null;
  const entry = useStation((station) => findEntry(station, nowPlaying?.entryId ?? null));
  const waveform = useWaveform(entry?.durationSeconds ? entry.id : undefined);
  const { ending, introEnd } = nowPlaying ?? {};
  const nextAt = ending?.segue ?? length;
  // Each step repaints the page, so the place moves with the other clocks unless the DJ may be timing something by it.
  const coarse = useSecond(({ levels }) => positionIn(levels, nowPlaying?.entryId));
  const fine = useLevels((levels) => {
    const exact = positionIn(levels, nowPlaying?.entryId);
    const isTimed = exact < (introEnd ?? 0) || (nextAt !== null && nextAt - exact < FINE_SECONDS);
    return isTimed ? Math.floor(exact * 4) / 4 : null;
  });
  const position = fine ?? coarse;
  const isEnding = nextAt !== null && nextAt - position <= Math.min(WARNING_SECONDS, nextAt / 2);
  return (
    <section className="now-playing" aria-label="Now playing">
      <div className="now-title">
        {isIdle ? (
          <span className="one-line muted">{title}</span>
        ) : (
          <strong className="one-line" title={title}>
            {title}
          </strong>
        )}
        {artist && (
          <span className="one-line muted now-artist" title={artist}>
            {artist}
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
        <span className="spacer" />
        {typeof introEnd === 'number' && position < introEnd && (
          <span role="timer" aria-label="Intro" className="now-tag figures" data-kind="intro">
            intro {formatDuration(Math.ceil(introEnd - position))}
          </span>
        )}
        {live?.credit && !nowPlaying && <span className="now-tag">{SOURCE_NAMES[live.source]}</span>}
        {ending && (
          <span className="now-tag" title={ENDINGS[ending.kind]}>
            {ending.kind}
          </span>
        )}
      </div>
      {nowPlaying && (
        <span
          role="timer"
          aria-label="Time remaining"
          data-ending={isEnding}
          className={`now-remaining figures ${paused ? 'trouble' : ''}`}
        >
          {nextAt === null ? formatDuration(position) : `−${formatDuration(Math.max(0, nextAt - position))}`}
        </span>
      )}
      <SeekBar
        label="Position on air"
        position={position}
        length={length && Math.max(length, entry?.durationSeconds ?? 0)}
        levels={waveform?.levels}
        from={entry?.cueIn}
        to={length}
        onSeek={(seconds) =>
          may('control') && guarded('seek', `jump to ${formatDuration(seconds)}`, () => send('seek', { seconds }))
        }
      />
      <UpNext />
    </section>
  );
}
