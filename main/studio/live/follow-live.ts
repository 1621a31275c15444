import type { Source } from '../../../shared/live';
import type { Preferences } from '../../../shared/settings';
import { pulseSupplier } from '../../console/live/pulse-supplier';
import { delayed, followTitles } from '../../console/titles/follow-titles';
import type { Settings } from '../../storage/settings';
import type { Station } from '../station/station';

/** Direct mode has no mixer to put a live source through. */
export const sourceOf = ({ source, isDirect }: Preferences): Source => (isDirect ? 'playlist' : source);

/** Keeps the live input and its titles as the settings say. Returns how to stop. */
export function followLive(
  { console, time }: Station,
  settings: Settings,
  { musicFolder, hasWindow }: { musicFolder: string; hasWindow: boolean },
): () => void {
  let [captured, titled, titles] = ['playlist', '', new AbortController()];

  function followCapture(preferences: Preferences, source: Source): void {
    const { lineDevice, linePair, computerDevice, computerPair } = preferences;
    const [device, pair] = source === 'line' ? [lineDevice, linePair] : [computerDevice, computerPair];
    const wanted = source === 'playlist' ? source : [source, device, pair].join();
    if (wanted === captured) return;
    captured = wanted;
    if (source === 'playlist') console.live.release();
    else console.live.open(source, pulseSupplier({ device, pair }, hasWindow));
  }

  function followProgram({ titlesFrom, titlesPath: path, titlesPort: port }: Preferences, source: Source): void {
    const program = source === 'playlist' ? 'none' : titlesFrom;
    const wanted = [program, path, port].join();
    if (wanted === titled) return;
    titles.abort();
    [titled, titles] = [wanted, new AbortController()];
    if (program === 'none') return;
    const client = delayed(console, () => settings.preferences.titleDelaySeconds, time, titles.signal);
    void followTitles({ program, path, port, musicFolder }, client, titles.signal);
  }

  function follow(): void {
    const { preferences } = settings;
    console.live.gainDb = preferences.liveGainDb;
    console.live.isMonitored = preferences.monitorsLive;
    followCapture(preferences, sourceOf(preferences));
    followProgram(preferences, sourceOf(preferences));
  }
  settings.on('change', follow);
  follow();
  return () => {
    settings.off('change', follow);
    titles.abort();
  };
}
