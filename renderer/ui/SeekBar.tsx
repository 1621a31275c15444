import './seek-bar.css';
import { type KeyboardEvent, type PointerEvent, type ReactElement, useCallback, useState } from 'react';
import { formatDuration } from '../../shared/wording';
import { palette } from './palette';
import { type Draw, useCanvas } from './use-canvas';

const BAR_PITCH = 3;
const KEY_STEPS: Record<string, number> = { ArrowLeft: -5, ArrowRight: 5, PageDown: -30, PageUp: 30, Home: -Infinity };

interface Props {
  label: string;
  position: number;
  /** `null` when there is nothing to seek in. */
  length: number | null;
  /** A waveform to draw in place of the plain bar. */
  levels?: readonly number[];
  /** The part that will play. The rest is drawn faintly. */
  from?: number;
  to?: number | null;
  onSeek(seconds: number): void;
}

/** Seeks once, when the pointer is let go, so that a drag is never heard as a stutter. */
export function SeekBar({ label, position, length, levels, from = 0, to = null, onSeek }: Props): ReactElement {
  const [dragged, setDragged] = useState<number | null>(null);
  const shown = dragged ?? position;
  const draw: Draw = useCallback(
    (context, width, height) => {
      const playedWidth = length ? (width * shown) / length : 0;
      for (let x = 0; x < width; x += BAR_PITCH) {
        const columnAt = (edge: number): number => Math.floor((edge / width) * (levels?.length ?? 0));
        const level = Math.max(0, ...(levels?.slice(columnAt(x), columnAt(x + BAR_PITCH) + 1) ?? []));
        const barHeight = levels ? Math.max(2, Math.round(level * height)) : 4;
        const seconds = (x / width) * (length ?? 0);
        context.globalAlpha = seconds < from || seconds > (to ?? seconds) ? 0.3 : 1;
        context.fillStyle = x < playedWidth ? palette().accent : palette()[levels ? 'faint' : 'hover'];
        context.fillRect(x, (height - barHeight) / 2, levels ? BAR_PITCH - 1 : BAR_PITCH, barHeight);
      }
    },
    [shown, length, levels, from, to],
  );
  const canvas = useCanvas(draw);

  const within = (seconds: number): number => Math.min(Math.max(0, seconds), length ?? 0);
  const secondsAt = ({ clientX, currentTarget }: PointerEvent): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return within(((clientX - left) / width) * (length ?? 0));
  };
  function step(event: KeyboardEvent): void {
    const seconds = KEY_STEPS[event.key];
    if (seconds === undefined || !length || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    onSeek(within(position + seconds));
  }

  return (
    <div
      role="slider"
      className="seek-bar"
      tabIndex={length ? 0 : -1}
      aria-label={label}
      aria-disabled={!length}
      aria-valuemin={0}
      aria-valuemax={Math.round(length ?? 0)}
      aria-valuenow={Math.round(shown)}
      aria-valuetext={formatDuration(shown)}
      onKeyDown={step}
      onPointerDown={(event) => {
        if (!length || event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setDragged(secondsAt(event));
      }}
      onPointerMove={(event) => dragged !== null && setDragged(secondsAt(event))}
      onPointerUp={(event) => dragged !== null && onSeek(secondsAt(event))}
      onLostPointerCapture={() => setDragged(null)}
    >
      <canvas ref={canvas} />
    </div>
  );
}
