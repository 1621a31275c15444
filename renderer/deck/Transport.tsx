import { CirclePause, Pause, Play, SkipBack, SkipForward } from 'lucide-react';
import type { ReactElement } from 'react';
import { guarded, useIsArmed } from '../actions/guard';
import { perform } from '../actions/perform';
import { send } from '../station/send';
import { findEntry, useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';

export function Transport(): ReactElement {
  const { phase, paused, nowPlaying, live } = useStation(({ state }) => state);
  const hasTracks = useStation(({ playlists }) => playlists.some(({ entries }) => entries.length > 0));
  const isArmed = useIsArmed('previous');
  const pausesAfter = useStation((station) => findEntry(station, nowPlaying?.entryId ?? null)?.pauseAfter ?? false);
  const isPlaying = nowPlaying !== null && !paused;
  return (
    <div className="transport">
      <IconButton
        icon={SkipBack}
        label="Previous"
        disabled={!nowPlaying}
        data-armed={isArmed}
        onClick={() => guarded('previous', 'go back', () => send('previous'))}
      />
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause' : phase === 'off' ? 'Rehearse' : 'Play'}
        className="round"
        disabled={!(live ? phase === 'off' || nowPlaying : hasTracks || nowPlaying) || phase === 'stopping'}
        onClick={() => send('setPaused', { paused: isPlaying })}
      />
      <IconButton
        icon={SkipForward}
        label="Next"
        title="Next, with a fade. With Shift, it cuts."
        disabled={!nowPlaying}
        onClick={({ shiftKey }) => send(shiftKey ? 'cutToNext' : 'next')}
      />
      <IconButton
        icon={CirclePause}
        label="Pause after this track"
        className="quiet outline"
        pressed={pausesAfter}
        disabled={!nowPlaying}
        onClick={() => perform('pauseAfterPlaying')}
      />
    </div>
  );
}
