import { listenUrlOf } from '../../../shared/server';
import { cleanText } from '../../codecs/text/tag-text';
import { watchStationTitle } from '../../sources/station-title';
import type { Settings } from '../../storage/settings';
import type { Station } from '../station/station';

/** While the show waits for a mount, keeps the station told of what is on there. */
export function followTakeover(station: Station, settings: Settings): void {
  let [tunedTo, tuning] = [undefined as string | undefined, new AbortController()];
  function follow(): void {
    const { takeover, destinations } = station.state;
    const isBusy = destinations.some(({ state }) => state.kind === 'retrying' && state.failure === 'mount-in-use');
    const server = takeover && isBusy && settings.view.servers.find(({ id }) => id === takeover.serverId)?.server;
    const url = server ? listenUrlOf(server) : undefined;
    if (url === tunedTo) return;
    tuning.abort();
    [tunedTo, tuning, station.titleBefore] = [url, new AbortController(), null];
    const show = (title: string): void => {
      station.titleBefore = cleanText(title);
    };
    if (url) void watchStationTitle(url, show, tuning.signal);
  }
  station.on('sample', follow).on('ended', follow);
}
