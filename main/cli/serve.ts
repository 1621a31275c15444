import { fileName, isUrl } from '../../shared/location';
import { isLoopback } from '../preview/listen';
import { PreviewServer } from '../preview/server';
import { barPrivateAddresses } from '../sources/http/barred';
import { readEntries } from './list';
import { onInterrupt, printLine, printMessage, UsageError } from './terminal';
import { checkedToken } from './token-option';

interface ServeFlags {
  port: string;
  host: string;
  name?: string[];
  token?: string;
}

export async function serve(inputs: string[], flags: ServeFlags): Promise<void> {
  const port = Number(flags.port);
  if (!/^\d+$/.test(flags.port) || port > 65535) throw new UsageError('--port takes a number from 0 to 65535.');
  const host = flags.host.replace(/^\[(.*)\]$/, '$1');
  const token = checkedToken(flags.token ?? process.env.SKYWAVE_SERVE_TOKEN, 'The token', host);
  if (token && !/^[\w~=+-][\w.~=+-]*$/.test(token))
    throw new UsageError('The token is part of an address, so it can have only letters, digits and - _ . ~ = +');
  if (!isLoopback(host)) barPrivateAddresses();
  // Numbered as in a first playlist, which has the 1 for itself.
  const entries = (await readEntries(inputs)).map((entry, row) => ({ ...entry, id: row + 2 }));
  const server = new PreviewServer((id) => entries[id - 2]);
  const base = await server.listen(port, { host, token, names: flags.name });
  const interrupted = new Promise<void>((resolve) => onInterrupt(resolve));

  const addresses = entries.flatMap(({ id, location, problem }) => {
    if (problem) printMessage(`Not serving ${fileName(location)}. ${problem}`);
    if (problem) return [];
    // The name is for the player to show; only the id is read.
    return isUrl(location) ? base + location : `${base}track/${id}/${encodeURIComponent(fileName(location))}`;
  });
  const lines = [base, ...addresses].join('\n');
  // A token that outlasts the run must stay out of logs.
  printLine(token && !process.stdout.isTTY ? lines.replaceAll(`/${token}/`, '/TOKEN/') : lines);
  await interrupted;
  await server.close();
}
