import { fileName, isUrl } from '../../shared/location';
import { Station } from '../studio/station/station';
import { readEntries } from './list';
import { onInterrupt, printLine, printMessage, UsageError } from './terminal';

export async function serve(inputs: string[], flags: { port: string }): Promise<void> {
  const port = Number(flags.port);
  if (!/^\d+$/.test(flags.port) || port > 65535) throw new UsageError('--port takes a number from 0 to 65535.');
  const station = new Station();
  const entries = station.playlists.insert(station.order.cursor.playlistId, await readEntries(inputs));
  const base = await station.preview.listen(port);
  const interrupted = new Promise<void>((resolve) => onInterrupt(resolve));

  const addresses = entries.flatMap(({ id, location, problem }) => {
    if (problem) printMessage(`Not serving ${fileName(location)}. ${problem}`);
    if (problem) return [];
    // The name is for the player to show; only the id is read.
    return isUrl(location) ? base + location : `${base}track/${id}/${encodeURIComponent(fileName(location))}`;
  });
  printLine([base, ...addresses].join('\n'));
  await interrupted;
  await station.close();
}
