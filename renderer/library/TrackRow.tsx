import { Check, Headphones, Pencil, Scissors, TriangleAlert, Unplug } from 'lucide-react';
import { memo, type ReactElement, useEffect, useState } from 'react';
import { displayTitle, playingSeconds } from '../../shared/entry';
import { AWAY, type Track } from '../../shared/library';
import { readable } from '../../shared/location';
import { formatDuration, formatMoment } from '../../shared/wording';
import { cue, isBeingCued, usePlayer } from '../player/player-store';
import { ROW_HEIGHT } from '../playlist/Row';
import { useStation } from '../station/stores';
import { usePicks } from './picks';

/** Each cover is read from its file, so none is asked for a row that only flies past. */
const COVER_AFTER_MS = 250;

function Thumbnail({ trackId }: { trackId: number }): ReactElement {
  const base = useStation(({ state }) => state.previewBase);
  const [stage, setStage] = useState<'waiting' | 'asked' | 'shown'>('waiting');
  useEffect(() => {
    const timer = setTimeout(() => setStage('asked'), COVER_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);
  return (
    <span className="thumbnail">
      {stage !== 'waiting' && (
        <img
          alt=""
          draggable={false}
          decoding="async"
          fetchPriority="low"
          hidden={stage !== 'shown'}
          src={`${base}library/cover/${trackId}`}
          onLoad={() => setStage('shown')}
        />
      )}
    </span>
  );
}

/** The time if it was today, and otherwise the date. */
function whenPlayed(time: number): string {
  const [day = '', hour] = formatMoment(time).split(' ');
  return formatMoment(Date.now()).startsWith(day) ? `Today ${hour}` : day;
}

interface Props {
  track: Track;
  row: number;
  rowCount: number;
  /** It is in the playlist that it would be added to. */
  isListed: boolean;
}

export const TrackRow = memo(function TrackRow({ track, row, rowCount, isListed }: Props): ReactElement {
  const isPicked = usePicks(({ ids }) => ids.has(track.id));
  const hasFocus = usePicks(({ focus }) => focus === row);
  const isCued = usePlayer((player) => isBeingCued(player, 'track', track.id));
  const seconds = playingSeconds(track);
  const canPlay = !track.isAway && !track.problem;
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the list holds the focus and points here with aria-activedescendant
    <div
      id={`track-row-${row}`}
      role="option"
      className="row"
      style={{ top: row * ROW_HEIGHT, height: ROW_HEIGHT }}
      draggable
      data-row={row}
      data-status={track.isAway ? 'away' : track.problem ? 'problem' : 'waiting'}
      data-focus={hasFocus}
      aria-selected={isPicked}
      aria-posinset={row + 1}
      aria-setsize={rowCount}
      title={[track.isAway ? AWAY : track.problem, readable(track.location)].filter(Boolean).join('\n')}
    >
      <span className="cell-number">
        {canPlay && <Thumbnail trackId={track.id} />}
        {track.isAway && <Unplug size={14} className="trouble" aria-label="Not connected" />}
        {!track.isAway && track.problem && <TriangleAlert size={14} aria-label="Cannot be played" />}
      </span>
      <span className="cell-title">
        <span className="one-line">{track.customTitle ?? displayTitle(track)}</span>
        {track.customTitle && <Pencil size={11} className="muted" aria-label="Edited title" />}
        {(track.cueIn > 0 || track.cueOut !== null) && (
          <Scissors size={11} className="muted" aria-label="Has cue points" />
        )}
        {isListed && <Check size={13} className="listed" aria-label="In the playlist" />}
      </span>
      {track.problem ? (
        <span className="one-line cell-problem">{track.problem}</span>
      ) : (
        <>
          <span className="one-line cell-artist">{track.artist}</span>
          <span className="one-line cell-album">{track.album}</span>
          <span className="one-line cell-genre">{track.genre}</span>
          <span className="cell-year figures">{track.year}</span>
          <span className="cell-bpm figures">{track.bpm && Math.round(track.bpm)}</span>
          <span className="one-line cell-key">{track.key}</span>
          <span className="cell-length figures">{seconds !== null && formatDuration(seconds)}</span>
          <span className="cell-plays figures">{track.plays || ''}</span>
          <span className="cell-played figures">{track.lastPlayed !== null && whenPlayed(track.lastPlayed)}</span>
        </>
      )}
      {canPlay && (
        <span
          className="row-cue"
          title="Pre-listen"
          aria-hidden
          data-cued={isCued}
          onClick={() => cue(track.id, 'track')}
          onDoubleClick={(event) => event.stopPropagation()}
        >
          <Headphones size={16} />
        </span>
      )}
    </div>
  );
});
