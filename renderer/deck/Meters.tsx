import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import { SILENT, useLevels } from '../station/stores';
import { palette } from '../ui/palette';
import { PeakBar, shareOf } from '../ui/peak-bar';
import { type Draw, useCanvas } from '../ui/use-canvas';

const TICKS_DB = [-36, -24, -12, 0];
const LABEL_WIDTH = 12;
const CLIP_LIGHT_MS = 2000;

const signed = (text: string): string => text.replace('-', '−');

function meterPainter(): Draw {
  let bars = [new PeakBar(), new PeakBar()];
  return (context, width) => {
    const { peaks } = useLevels.getState();
    if (peaks === SILENT.peaks) bars = [new PeakBar(), new PeakBar()];
    bars.forEach((bar, row) => {
      bar.feed(peaks[row] ?? 0);
      bar.draw(context, 0, 1 + row * 11, width, 8);
    });
  };
}

const drawScale: Draw = (context, width) => {
  context.font = '9px "Inter Variable"';
  context.fillStyle = palette().muted;
  context.textAlign = 'left';
  for (const [row, side] of ['L', 'R'].entries()) context.fillText(side, 0, 8 + row * 11);
  for (const tick of TICKS_DB) {
    context.textAlign = tick === 0 ? 'right' : 'center';
    context.fillText(signed(String(tick)), LABEL_WIDTH + (width - LABEL_WIDTH) * shareOf(tick), 31);
  }
};

/** Written straight from the store, so that the levels cost no React render. */
function Readings(): ReactElement {
  const loudness = useRef<HTMLSpanElement>(null);
  const clip = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    let [clippedAt, shownSecond] = [Number.NEGATIVE_INFINITY, -1];
    return useLevels.subscribe(({ lufs, clipped, peaks, elapsedSeconds }) => {
      const now = performance.now();
      const isOff = peaks === SILENT.peaks;
      if (clipped) clippedAt = now;
      if (!loudness.current || !clip.current) return;
      clip.current.toggleAttribute('hidden', isOff || now - clippedAt > CLIP_LIGHT_MS);
      // With the elapsed time, so that the two share a repaint.
      const second = Math.floor(elapsedSeconds || now / 1000);
      if (second === shownSecond && !isOff) return;
      shownSecond = second;
      loudness.current.textContent = lufs === null ? '–' : signed(lufs.toFixed(1));
    });
  }, []);
  return (
    <p className="readings">
      <span title="Loudness over the last three seconds">
        <span ref={loudness} className="figures loudness">
          –
        </span>{' '}
        <span className="muted">LUFS</span>
      </span>
      <span ref={clip} className="clip" title="The mix is too loud, and the limiter is holding it down." hidden>
        CLIP
      </span>
    </p>
  );
}

export function Meters(): ReactElement {
  const canvas = useCanvas(useMemo(meterPainter, []), useLevels.subscribe);
  return (
    <div className="meters">
      <canvas ref={useCanvas(drawScale)} className="meter-scale" />
      <canvas ref={canvas} className="meter-bars" role="img" aria-label="Level meters" />
      <Readings />
    </div>
  );
}
