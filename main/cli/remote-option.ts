import fs from 'node:fs/promises';
import path from 'node:path';
import { codeOf, UserError } from '../../shared/errors';
import type { Listening } from '../../shared/remote';
import { type Api, serveApi } from '../api/server';
import { isLoopback } from '../preview/listen';
import { newSecret } from '../studio/remote/remote';
import type { Studio } from '../studio/studio';
import { printLine, printMessage, UsageError } from './terminal';
import { checkedToken } from './token-option';

export interface RemoteFlags {
  remote?: string;
  name?: string[];
  tlsCert?: string;
  tlsKey?: string;
}

export interface RemoteWish extends Listening {
  tokens: { owner?: string; view?: string };
}

/** `null` without --remote. Throws a UsageError. */
export function remoteOf({ remote, name: names = [], tlsCert, tlsKey }: RemoteFlags): RemoteWish | null {
  if (remote === undefined) {
    if (names.length > 0 || tlsCert || tlsKey)
      throw new UsageError('--name, --tls-cert and --tls-key go with --remote.');
    return null;
  }
  const [, inBrackets, plain, port] = /^(?:\[(.+)\]:|([^:]+):)?(\d+)$/.exec(remote) ?? [];
  if (!port || Number(port) > 65535) throw new UsageError('--remote takes a port from 0 to 65535, or HOST:PORT.');
  if (Boolean(tlsCert) !== Boolean(tlsKey)) throw new UsageError('--tls-cert and --tls-key go together.');
  const host = inBrackets ?? plain ?? '127.0.0.1';
  const given = (name: string): string | undefined => checkedToken(process.env[name], name, host);
  const tokens = { owner: given('SKYWAVE_TOKEN'), view: given('SKYWAVE_VIEW_TOKEN') };
  if (tokens.view && tokens.view === tokens.owner)
    throw new UsageError('SKYWAVE_VIEW_TOKEN must differ from SKYWAVE_TOKEN.');
  return {
    host,
    port: Number(port),
    names,
    tls: tlsCert && tlsKey ? { certificate: tlsCert, key: tlsKey } : null,
    tokens,
  };
}

/** It is kept in a file, since what is printed ends up in logs. */
async function storedToken(folder: string): Promise<string> {
  const file = path.join(folder, 'remote-token');
  const kept = (await fs.readFile(file, 'utf8').catch(() => '')).trim();
  const token = kept.length >= 32 ? kept : newSecret();
  if (token !== kept)
    await fs.writeFile(file, `${token}\n`, { mode: 0o600 }).catch((error: unknown) => {
      throw new UserError(`${file} could not be written (${codeOf(error)}). Give a token in SKYWAVE_TOKEN.`);
    });
  printMessage(`The token for remote control is in ${file}.`);
  return token;
}

/** Prints its address. */
export async function openRemote(studio: Studio, { tokens, ...listening }: RemoteWish): Promise<Api> {
  studio.remote.admit(tokens.owner ?? (await storedToken(studio.folder)), 'owner');
  if (tokens.view) studio.remote.admit(tokens.view, 'view');
  const api = await serveApi(studio, listening, path.join(__dirname, 'phone'));
  printLine(api.addresses[0] ?? '');
  if (!listening.tls && !isLoopback(listening.host))
    printMessage('This is plain HTTP: whoever can see this network’s traffic can read tokens and typed passwords.');
  return api;
}
