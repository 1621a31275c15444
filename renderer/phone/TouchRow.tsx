import { GripVertical, TriangleAlert, Volume2 } from 'lucide-react';
import { type PointerEvent, type ReactElement, type RefObject, useEffect, useState } from 'react';
import { displayTitle, type Entry, playingSeconds } from '../../shared/entry';
import type { Track } from '../../shared/library';
import { formatDuration } from '../../shared/wording';
import { selectOnly, useSelection } from '../playlist/selection';
import { useStation } from '../station/stores';

export const ROW_HEIGHT = 52;
/** A row that is held within half a row of the list's edge scrolls it by this much a frame. */
const SCROLL_STEP = 8;

/** Where in the list a row lies whose middle is under the thumb. */
function topUnder(thumbY: number, list: HTMLElement): number {
  const { top = 0, height = 0 } = list.firstElementChild?.getBoundingClientRect() ?? {};
  return Math.max(0, Math.min(thumbY - top - ROW_HEIGHT / 2, height - ROW_HEIGHT));
}

interface Props {
  entry: Entry;
  row: number;
  isLocked: boolean;
  scroller: RefObject<HTMLDivElement | null>;
  onHold(entryId: number | null): void;
  onDrop(row: number): void;
}

export function TrackText({ track }: { track: Entry | Track }): ReactElement {
  const seconds = playingSeconds(track);
  return (
    <>
      <span className="track-text">
        <span className="one-line">{track.customTitle ?? displayTitle(track)}</span>
        <span className={`one-line ${track.problem ? 'trouble' : 'muted'}`}>{track.problem ?? track.artist}</span>
      </span>
      <span className="figures muted">{seconds !== null && formatDuration(seconds)}</span>
    </>
  );
}

/** A tap chooses it, and its grip drags it. */
export function TouchRow({ entry, row, isLocked, scroller, onHold, onDrop }: Props): ReactElement {
  const isChosen = useSelection(({ focusId }) => focusId === entry.id);
  const isPlaying = useStation(({ state }) => state.nowPlaying?.entryId === entry.id);
  const isNext = useStation(({ state }) => (state.startId ?? state.nextId) === entry.id);
  const [thumbY, setThumbY] = useState<number | null>(null);
  const [heldTop, setHeldTop] = useState<number | null>(null);
  useEffect(() => {
    const list = scroller.current;
    if (thumbY === null || !list) return setHeldTop(null);
    let frame = 0;
    (function follow(): void {
      const { top, bottom } = list.getBoundingClientRect();
      list.scrollBy(
        0,
        thumbY < top + ROW_HEIGHT / 2 ? -SCROLL_STEP : thumbY > bottom - ROW_HEIGHT / 2 ? SCROLL_STEP : 0,
      );
      setHeldTop(topUnder(thumbY, list));
      frame = requestAnimationFrame(follow);
    })();
    return () => cancelAnimationFrame(frame);
  }, [thumbY, scroller]);
  function grab({ currentTarget, pointerId, clientY }: PointerEvent): void {
    currentTarget.setPointerCapture(pointerId);
    setThumbY(clientY);
    onHold(entry.id);
  }
  function letGo(): void {
    setThumbY(null);
    onHold(null);
  }
  const status = isPlaying ? 'playing' : entry.played ? 'played' : 'waiting';
  return (
    <li
      style={{ top: heldTop ?? row * ROW_HEIGHT, height: ROW_HEIGHT }}
      data-status={status}
      data-held={heldTop !== null}
    >
      <button
        type="button"
        className="track"
        aria-pressed={isChosen}
        onClick={() => selectOnly(isChosen ? undefined : entry.id)}
      >
        <span className="track-mark figures muted">
          {isPlaying ? (
            <Volume2 size={16} aria-label="Playing" />
          ) : entry.problem ? (
            <TriangleAlert size={16} aria-label="Cannot be played" />
          ) : isNext ? (
            'next'
          ) : (
            row + 1
          )}
        </span>
        <TrackText track={entry} />
      </button>
      {/* For a thumb or a mouse: Move up and Move down do the same. */}
      {!isLocked && (
        <span
          className="grip"
          aria-hidden
          onPointerDown={grab}
          onPointerMove={({ clientY }) => thumbY !== null && setThumbY(clientY)}
          onPointerUp={({ clientY }) =>
            thumbY !== null && scroller.current && onDrop(Math.round(topUnder(clientY, scroller.current) / ROW_HEIGHT))
          }
          onLostPointerCapture={letGo}
        >
          <GripVertical size={18} />
        </span>
      )}
    </li>
  );
}
