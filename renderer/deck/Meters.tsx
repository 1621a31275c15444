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
    context.font = '9px "Inter Variable"';
    bars.forEach((bar, row) => {
      bar.feed(peaks[row] ?? 0);
      bar.draw(context, LABEL_WIDTH, 1 + row * 11, width - LABEL_WIDTH, 8);
      context.fillStyle = palette().muted;
      context.textAlign = 'left';
      context.fillText(row === 0 ? 'L' : 'R', 0, 8 + row * 11);
    });
    for (const tick of TICKS_DB) {
      context.textAlign = tick === 0 ? 'right' : 'center';
      context.fillText(signed(String(tick)), LABEL_WIDTH + (width - LABEL_WIDTH) * shareOf(tick), 31);
    }
  };
}

/** Written straight from the store, so that the levels cost no React render. */
function Readings(): ReactElement {
  const loudness = useRef<HTMLSpanElement>(null);
  const clip = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    let [clippedAt, shownAt] = [Number.NEGATIVE_INFINITY, 0];
    return useLevels.subscribe(({ lufs, clipped, peaks }) => {
      const now = performance.now();
      const isOff = peaks === SILENT.peaks;
      if (clipped) clippedAt = now;
      if (!loudness.current || !clip.current || (now - shownAt < 250 && !isOff)) return;
      shownAt = now;
      loudness.current.textContent = lufs === null ? '–' : signed(lufs.toFixed(1));
      clip.current.hidden = isOff || now - clippedAt > CLIP_LIGHT_MS;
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
      <canvas ref={canvas} role="img" aria-label="Level meters" />
      <Readings />
    </div>
  );
}
