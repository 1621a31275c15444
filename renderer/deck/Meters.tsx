import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import { useSecond } from '../station/each-second';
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

function Readings(): ReactElement {
  const lufs = useSecond(({ levels }) => levels.lufs?.toFixed(1));
  const clip = useRef<HTMLSpanElement>(null);
  // Written straight from the store, so that the levels cost no React render.
  useEffect(() => {
    let clippedAt = Number.NEGATIVE_INFINITY;
    return useLevels.subscribe(({ clipped, peaks }) => {
      const now = performance.now();
      if (clipped) clippedAt = now;
      clip.current?.toggleAttribute('hidden', peaks === SILENT.peaks || now - clippedAt > CLIP_LIGHT_MS);
    });
  }, []);
  return (
    <p className="readings">
      <span title="Loudness over the last three seconds">
        <span className="figures loudness">{lufs === undefined ? '–' : signed(lufs)}</span>{' '}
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
