import './monitor.css';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { serverLabel } from '../../shared/server';
import { GRAPH_SECONDS } from '../../shared/state';
import { useSecond } from '../station/each-second';
import { useStation } from '../station/stores';
import { onResizeOrTheme } from '../ui/palette';
import { GRAPHS, type GraphSpec } from './graph-specs';
import { createPlot, type Plot } from './plot';

/** Draws straight from the store, so a new sample costs no React render. */
function Graph({ spec, serverId }: { spec: GraphSpec; serverId: string | undefined }): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const reading = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    const element = host.current;
    if (!element) return;
    let plot: Plot | undefined;
    let size = { width: 0, height: 0 };
    let drawn: unknown;
    const redraw = (): void => {
      const { samples, state } = useStation.getState();
      if (samples.length > 0) plot ??= createPlot(element, spec);
      drawn = samples;
      const text = plot?.show(samples, serverId, size);
      if (reading.current) reading.current.textContent = (state.phase !== 'off' && text) || '–';
    };
    const stopObserving = onResizeOrTheme(element, () => {
      size = { width: element.clientWidth, height: element.clientHeight };
      redraw();
    });
    const stops = [
      stopObserving,
      useStation.subscribe((now, before) => now.state.phase !== before.state.phase && redraw()),
      useSecond.subscribe(() => useStation.getState().samples !== drawn && redraw()),
    ];
    return () => {
      for (const stop of stops) stop();
      plot?.destroy();
    };
  }, [spec, serverId]);

  return (
    <figure className={`graph ${spec.isWide ? 'span-2' : ''}`} aria-label={spec.label} title={spec.explanation}>
      <figcaption>
        <span className="muted">{spec.label}</span>
        <span ref={reading} className="figures" />
      </figcaption>
      <div ref={host} className="graph-plot" />
    </figure>
  );
}

export function Buffers(): ReactElement {
  const servers = useStation(({ settings }) => settings.servers).filter(({ enabled }) => enabled);
  const [chosenId, choose] = useState<string>();
  const serverId = (servers.find(({ id }) => id === chosenId) ?? servers[0])?.id;
  return (
    <section className="panel buffers" aria-label="Buffers">
      <div className="panel-head">
        <h2 title={`The last ${GRAPH_SECONDS} seconds`}>Buffers</h2>
        {servers.length > 1 && (
          <select
            aria-label="Server shown in the graphs"
            value={serverId}
            onChange={({ target }) => choose(target.value)}
          >
            {servers.map(({ id, server }) => (
              <option key={id} value={id}>
                {server.name || serverLabel(server)}
              </option>
            ))}
          </select>
        )}
        {servers.length < 2 && (
          <p className="graph-key muted">
            <i className="key-reconnect" /> reconnect <i className="key-drop" /> drop
          </p>
        )}
      </div>
      <div className="graphs">
        {GRAPHS.map((spec) => (
          <Graph key={spec.label} spec={spec} serverId={serverId} />
        ))}
      </div>
    </section>
  );
}
