import { Station } from '../../main/studio/station/station';
import { DEFAULT_ENCODING } from '../../shared/encoding';
import { SERVER_DEFAULTS } from '../../shared/server';
import { tuneIn } from './listener';
import type { Scope } from './scope';
import { startIcecast } from './servers';

/** A station in this process, live on a real Icecast, with a listener tuned in. */
export async function onAir(
  scope: Scope,
  entries: (string | object)[],
  prepare = (_station: Station) => {},
  plan = {},
) {
  const icecast = await startIcecast(scope);
  const station = new Station();
  scope.defer(() => station.close());
  const ids = station.playlists
    .insert(
      1,
      entries.map((each) => (typeof each === 'string' ? { location: each } : each)),
    )
    .map(({ id }) => id);
  await prepare(station);
  const server = { ...SERVER_DEFAULTS, host: '127.0.0.1', port: icecast.port, password: icecast.password };
  await station.preview.listen();
  await station.start({ targets: [{ id: '1', server }], rehearsalEncoding: DEFAULT_ENCODING, ...plan });
  return { station, ids, icecast, listener: await tuneIn(scope, icecast.url()) };
}
