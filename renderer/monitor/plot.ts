import 'uplot/dist/uPlot.min.css';
import uPlot from 'uplot';
import { type BufferSample, type DestinationSample, GRAPH_SECONDS } from '../../shared/state';
import { palette } from '../ui/palette';
import type { GraphSpec } from './graph-specs';

/** Points further apart than this belong to different shows, and are not joined. */
const GAP_MS = 2500;

export interface Plot {
  /** Returns the latest value in words. */
  show(
    samples: readonly BufferSample[],
    destinationId: string | undefined,
    size: { width: number; height: number },
  ): string | null;
  destroy(): void;
}

interface Point {
  x: number;
  sample?: BufferSample;
  destination?: DestinationSample;
}

function pointsOf(samples: readonly BufferSample[], destinationId: string | undefined): Point[] {
  const now = samples.at(-1)?.at ?? 0;
  return samples.flatMap((sample, index) => {
    const x = (sample.at - now) / 1000;
    const point = { x, sample, destination: sample.destinations.find(({ id }) => id === destinationId) };
    return sample.at - (samples[index - 1]?.at ?? sample.at) > GAP_MS ? [{ x: x - 1 }, point] : [point];
  });
}

/** A reconnect is a line from top to bottom; a drop is a block along the top edge. */
function drawMarks(chart: uPlot, points: readonly Point[]): void {
  const { ctx: context, bbox } = chart;
  context.fillStyle = palette().warn;
  for (const { x, destination } of points) {
    const left = chart.valToPos(x, 'x', true);
    const width = chart.valToPos(x + 0.6, 'x', true) - left;
    if (destination?.reconnected) context.fillRect(left - devicePixelRatio, bbox.top, devicePixelRatio, bbox.height);
    if (destination?.dropped) context.fillRect(left - width, bbox.top, width, 4 * devicePixelRatio);
  }
}

export function createPlot(host: HTMLElement, spec: GraphSpec): Plot {
  let points: Point[] = [];
  const line = { points: { show: false }, width: 1.5 };
  const chart = new uPlot(
    {
      width: 1,
      height: 1,
      padding: [2, 0, 2, 0],
      legend: { show: false },
      cursor: { show: false },
      axes: [{ show: false }, { show: false }],
      scales: {
        x: { time: false, range: [-GRAPH_SECONDS, 0] },
        y: { range: (_chart, _min, max) => [0, Math.max(spec.minTop, (max ?? 0) * 1.15)] },
      },
      series: [
        {},
        { ...line, stroke: () => palette().accent, fill: () => palette()['accent-wash'] },
        { ...line, stroke: () => palette().muted, width: 1, dash: [4, 4] },
      ],
      hooks: { draw: [(drawn) => drawMarks(drawn, points)] },
    },
    [[], [], []],
    host,
  );

  return {
    destroy: () => chart.destroy(),
    show(samples, destinationId, { width, height }) {
      points = pointsOf(samples, destinationId);
      const column = (read: GraphSpec['reference']): (number | null)[] =>
        points.map(({ sample, destination }) => (sample && read?.(sample, destination)) ?? null);
      const [values, references] = [column(spec.value), column(spec.reference)];
      if (width !== chart.width || height !== chart.height) chart.setSize({ width, height });
      chart.setData([points.map(({ x }) => x), values, references]);
      const latest = values.at(-1) ?? null;
      return latest === null ? null : spec.format(latest, references.at(-1) ?? undefined);
    },
  };
}
