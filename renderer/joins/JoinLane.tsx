import { type ReactElement, type ReactNode, useCallback } from 'react';
import { airTitle, type Entry } from '../../shared/entry';
import { isUrl } from '../../shared/location';
import { useWaveform } from '../station/use-waveform';
import { palette } from '../ui/palette';
import { type Draw, useCanvas } from '../ui/use-canvas';

interface Props {
  entry: Entry;
  /** The entry's times at the two sides. */
  from: number;
  to: number;
  /** The part that is heard, and the part of that in which the other track is too. */
  heard: readonly [number, number];
  overlap: readonly [number, number];
  /** Its handles. */
  children: ReactNode;
}

export function JoinLane({
  entry,
  from,
  to,
  heard: [starts, ends],
  overlap: [opens, closes],
  children,
}: Props): ReactElement {
  const stretch = `?from=${from.toFixed(2)}&to=${to.toFixed(2)}`;
  const levels = useWaveform(isUrl(entry.location) ? undefined : entry.id, stretch)?.levels;
  const draw: Draw = useCallback(
    (context, width, height) => {
      const xOf = (seconds: number): number => ((seconds - from) / (to - from)) * width;
      context.globalAlpha = 1;
      context.fillStyle = palette()['accent-wash'];
      context.fillRect(xOf(opens), 0, xOf(closes) - xOf(opens), height);
      levels?.forEach((level, column) => {
        const x = (column / levels.length) * width;
        context.fillStyle = x >= xOf(starts) && x < xOf(ends) ? palette().accent : palette().faint;
        const barHeight = level > 0 ? Math.max(1, level * (height - 4)) : 0;
        context.fillRect(x, (height - barHeight) / 2, width / levels.length + 0.3, barHeight);
      });
    },
    [levels, from, to, starts, ends, opens, closes],
  );
  const canvas = useCanvas(draw);
  return (
    <section className="join-lane" aria-label={airTitle(entry)}>
      <p className="one-line">{airTitle(entry)}</p>
      <div className="join-wave">
        <canvas ref={canvas} />
        {children}
      </div>
    </section>
  );
}
