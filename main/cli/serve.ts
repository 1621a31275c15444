import { fileName, isUrl } from '../../shared/location';
import { PreviewServer } from '../preview/server';
import { readEntries } from './list';
import { onInterrupt, printLine, printMessage, UsageError } from './terminal';

export async function serve(inputs: string[], flags: { port: string }): Promise<void> {
  const port = Number(flags.port);
  if (!/^\d+$/.test(flags.port) || port > 65535) throw new UsageError('--port takes a number from 0 to 65535.');
  // Numbered as in a first playlist, which has the 1 for itself.
  const entries = (await readEntries(inputs)).map((entry, row) => ({ ...entry, id: row + 2 }));
  const server = new PreviewServer((id) => entries[id - 2]);
  const base = await server.listen(port);
  const interrupted = new Promise<void>((resolve) => onInterrupt(resolve));

  const addresses = entries.flatMap(({ id, location, problem }) => {
    if (problem) printMessage(`Not serving ${fileName(location)}. ${problem}`);
    if (problem) return [];
    // The name is for the player to show; only the id is read.
    return isUrl(location) ? base + location : `${base}track/${id}/${encodeURIComponent(fileName(location))}`;
  });
  printLine([base, ...addresses].join('\n'));
  await interrupted;
  await server.close();
}
