import { type PointerEvent, type ReactElement, useState } from 'react';
import { formatDuration } from '../../shared/wording';

const KEY_STEPS: Record<string, number> = { ArrowLeft: -0.1, ArrowRight: 0.1, PageDown: -5, PageUp: 5 };

const EDGES = {
  in: { name: 'Cue-in point', hint: 'the track should start on air' },
  intro: { name: 'End of the intro', hint: 'the singing starts' },
  segue: { name: 'Segue point', hint: 'the next track should start' },
  out: { name: 'Cue-out point', hint: 'the track should end on air' },
};

interface Props {
  edge: keyof typeof EDGES;
  seconds: number;
  /** The times at the two sides of the waveform, of which the first may lie before the track. */
  from?: number;
  length: number;
  /** Written beside it. */
  label?: string;
  onMove(seconds: number): void;
}

/** A cue point on the waveform that is its parent. */
export function CueHandle({ edge, seconds, from = 0, length, label, onMove }: Props): ReactElement {
  const [dragged, setDragged] = useState<number | null>(null);
  const shown = dragged ?? seconds;
  const within = (value: number): number => Math.min(length, Math.max(0, from, value));
  const secondsAt = ({ clientX, currentTarget }: PointerEvent): number => {
    const { left, width } = (currentTarget.parentElement as HTMLElement).getBoundingClientRect();
    return within(from + ((clientX - left) / width) * (length - from));
  };
  return (
    <div
      role="slider"
      tabIndex={0}
      className="cue-handle"
      data-edge={edge}
      style={{ left: `${(100 * (shown - from)) / (length - from)}%` }}
      data-label={label}
      title={`Drag to where ${EDGES[edge].hint}`}
      aria-label={EDGES[edge].name}
      aria-valuemin={0}
      aria-valuemax={length}
      aria-valuenow={shown}
      aria-valuetext={formatDuration(shown)}
      onKeyDown={({ key }) => KEY_STEPS[key] && onMove(within(seconds + KEY_STEPS[key]))}
      onPointerDown={({ button, currentTarget, pointerId }) =>
        button === 0 && currentTarget.setPointerCapture(pointerId)
      }
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && setDragged(secondsAt(event))}
      onPointerUp={(event) => dragged !== null && onMove(secondsAt(event))}
      onLostPointerCapture={() => setDragged(null)}
    />
  );
}
