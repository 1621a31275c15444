import { type RefObject, useEffect, useRef } from 'react';
import { onResizeOrTheme } from './palette';

/** Draws on a cleared canvas, in CSS pixels. */
export type Draw = (context: CanvasRenderingContext2D, width: number, height: number) => void;

/** Draws when `draw`, the size or the theme changes, and whenever `subscribe` calls back, with no React render. A canvas has a `subscribe` always or never. */
export function useCanvas(
  draw: Draw,
  subscribe?: (redraw: () => void) => () => void,
): RefObject<HTMLCanvasElement | null> {
  const ref = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = ref.current;
    // What is drawn many times a second goes straight to the compositor, with no repaint of the page.
    const context = canvas?.getContext('2d', { desynchronized: subscribe !== undefined });
    if (!canvas || !context) return;
    let [width, height] = [0, 0];
    const redraw = (): void => {
      if (document.hidden) return;
      context.clearRect(0, 0, width, height);
      draw(context, width, height);
    };
    const stopObserving = onResizeOrTheme(canvas, () => {
      [width, height] = [canvas.clientWidth, canvas.clientHeight];
      canvas.width = width * devicePixelRatio;
      canvas.height = height * devicePixelRatio;
      context.scale(devicePixelRatio, devicePixelRatio);
      redraw();
    });
    const unsubscribe = subscribe?.(redraw);
    return () => {
      stopObserving();
      unsubscribe?.();
    };
  }, [draw, subscribe]);
  return ref;
}
