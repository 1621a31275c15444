import { CirclePause, Flag, Headphones, OctagonX, Pencil, Scale, Scissors, TriangleAlert, Volume2 } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { displayTitle, type Entry, playingSeconds } from '../../shared/entry';
import { isUrl, withoutCredentials } from '../../shared/location';
import { formatDuration } from '../../shared/wording';
import { cue, isBeingCued, usePlayer } from '../player/player-store';
import { useStation } from '../station/stores';
import { clockTime } from '../ui/clock-time';

import { useSelection } from './selection';

export const ROW_HEIGHT = 28;

interface Props {
  entry: Entry;
  row: number;
  rowCount: number;
  /** Its place in the whole list, which a search does not change. */
  number: number;
  startsAt: number | null;
  /** The US limit that it would break. */
  breach?: string;
}

export const Row = memo(function Row({ entry, row, rowCount, number, startsAt, breach }: Props): ReactElement {
  const isSelected = useSelection(({ ids }) => ids.has(entry.id));
  const hasFocus = useSelection(({ focusId }) => focusId === entry.id);
  const isPlaying = useStation(({ state }) => state.nowPlaying?.entryId === entry.id);
  const isCued = usePlayer((player) => isBeingCued(player, 'entry', entry.id));
  const isFirst = useStation(({ state }) => state.startId === entry.id);
  const status = isPlaying ? 'playing' : entry.problem ? 'problem' : entry.played ? 'played' : 'waiting';
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the list holds the focus and points here with aria-activedescendant
    <div
      id={`entry-${entry.id}`}
      role="option"
      className="row"
      style={{ top: row * ROW_HEIGHT, height: ROW_HEIGHT }}
      draggable
      data-row={row}
      data-status={status}
      data-focus={hasFocus}
      aria-selected={isSelected}
      aria-posinset={row + 1}
      aria-setsize={rowCount}
      title={[entry.problem, breach && `US limits: ${breach}`, withoutCredentials(entry.location)]
        .filter(Boolean)
        .join('\n')}
    >
      <span className="cell-number figures">
        {isFirst && <Flag size={12} className="start-flag" aria-label="The show starts here" />}
        {status === 'playing' && <Volume2 size={14} aria-label="Playing" />}
        {status === 'problem' && <TriangleAlert size={14} aria-label="Cannot be played" />}
        {(status === 'played' || status === 'waiting') && number}
      </span>
      <span className="cell-title">
        <span className="one-line">{entry.customTitle ?? displayTitle(entry)}</span>
        {entry.customTitle && <Pencil size={11} className="muted" aria-label="Edited title" />}
        {(entry.cueIn > 0 || entry.cueOut !== null) && (
          <Scissors size={11} className="muted" aria-label="Has cue points" />
        )}
        {breach && <Scale size={14} className="trouble" aria-label={`US limits: ${breach}`} />}
        {entry.pickedFor && <span className="picked-for one-line">{entry.pickedFor}</span>}
        {entry.pauseAfter && <CirclePause size={14} className="trouble" aria-label="The show pauses after this" />}
        {entry.stopAfter && <OctagonX size={14} className="trouble" aria-label="The show stops after this" />}
      </span>
      {entry.problem ? (
        <span className="one-line cell-problem">{entry.problem}</span>
      ) : (
        <>
          <span className="one-line cell-artist">{entry.artist}</span>
          <span className="one-line cell-album">{entry.album}</span>
          <span className="cell-bpm figures">{entry.bpm && Math.round(entry.bpm)}</span>
          <span className="one-line cell-key">{entry.key}</span>
          <span className="cell-length figures">
            {entry.durationSeconds === null
              ? isUrl(entry.location) && 'stream'
              : formatDuration(playingSeconds(entry) ?? 0)}
          </span>
          <span className="cell-starts figures">{startsAt !== null && clockTime(startsAt)}</span>
        </>
      )}
      {/* For the mouse only: a row can hold no control of its own, and Space does the same. */}
      {status !== 'problem' && (
        <span
          className="row-cue"
          title="Pre-listen"
          aria-hidden
          data-cued={isCued}
          onClick={() => cue(entry.id)}
          onDoubleClick={(event) => event.stopPropagation()}
        >
          <Headphones size={16} />
        </span>
      )}
    </div>
  );
});
