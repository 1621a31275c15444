import { useEffect, useState } from 'react';
import type { Waveform } from '../../shared/waveform';
import { useStation } from './stores';

/** An entry's waveform once it has been read; never, for a stream. `stretch` asks for a part, in detail. */
export function useWaveform(entryId: number | undefined, stretch = '', route = 'waveform'): Waveform | null {
  const base = useStation(({ state }) => state.previewBase);
  const [loaded, setLoaded] = useState<{ entryId: number; waveform: Waveform } | null>(null);
  useEffect(() => {
    if (entryId === undefined || !base) return;
    const wanted = new AbortController();
    fetch(`${base}${route}/${entryId}${stretch}`, { signal: wanted.signal })
      .then(async (response) => response.ok && setLoaded({ entryId, waveform: await response.json() }))
      // Without a waveform, the bar is a plain one.
      .catch(() => {});
    return () => wanted.abort();
  }, [base, entryId, stretch, route]);
  return loaded && loaded.entryId === entryId ? loaded.waveform : null;
}
