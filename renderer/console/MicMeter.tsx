import { type ReactElement, useMemo } from 'react';
import { useStation } from '../station/stores';
import { PeakBar } from '../ui/peak-bar';
import { type Draw, useCanvas } from '../ui/use-canvas';
import { useMic } from './microphone';

const REFRESH_MS = 70;

function everyMoment(redraw: () => void): () => void {
  const timer = setInterval(redraw, REFRESH_MS);
  return () => clearInterval(timer);
}

const never = () => (): void => {};

/** The microphone's level after its gain, whether it is open or not. */
export function MicMeter(): ReactElement {
  const capture = useMic(({ capture }) => capture);
  const draw = useMemo((): Draw => {
    const bar = new PeakBar();
    return (context, width, height) => {
      const gain = 10 ** (useStation.getState().settings.preferences.micGainDb / 20);
      bar.feed((capture?.peak() ?? 0) * gain);
      bar.draw(context, 0, 0, width, height);
    };
  }, [capture]);
  const canvas = useCanvas(draw, capture ? everyMoment : never);
  return <canvas ref={canvas} className="mic-meter" role="img" aria-label="Microphone level" />;
}
