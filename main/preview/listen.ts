import { once } from 'node:events';
import { type AddressInfo, isIP, type Server } from 'node:net';
import os from 'node:os';
import { codeOf, UserError } from '../../shared/errors';
import { hostAndPort } from '../../shared/server';

export const isLoopback = (host: string): boolean => /^(localhost|127(\.\d+){3}|::1)$/i.test(host);

/** Resolves to each `host:port` that reaches it, the likeliest first. Throws a UserError. */
export async function listenOn(server: Server, host: string, port: number): Promise<string[]> {
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    const code = codeOf(error) ?? '';
    if (/EADDRNOTAVAIL|ENOTFOUND|EAI_/.test(code)) throw new UserError(`${host} is not an address of this computer.`);
    const cause = code === 'EADDRINUSE' ? 'is in use by another program' : `cannot be opened (${code})`;
    throw new UserError(`Port ${port} ${cause}. Choose another.`);
  });
  const bound = server.address() as AddressInfo;
  const hosts = /^(0\.0\.0\.0|::)$/.test(bound.address) ? [...networkAddresses(), '127.0.0.1'] : [bound.address];
  return hosts.map((each) => hostAndPort({ host: each, port: bound.port }));
}

/** Those of containers, virtual machines and tunnels come last: a phone is seldom on them. */
function networkAddresses(): string[] {
  const isVirtual = (name: string): number => Number(/^(docker|br-|veth|virbr|vmnet|vbox|tun|utun|wg)/i.test(name));
  return Object.entries(os.networkInterfaces())
    .sort(([a], [b]) => isVirtual(a) - isVirtual(b))
    .flatMap(([, addresses = []]) => addresses)
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => address);
}

/** Whether a Host header names us. A page that has pointed a name of its own at us still has that name in it. */
export function namesUs(host: string, names: readonly string[]): boolean {
  const [, inBrackets, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+?)\.?)(?::\d+)?$/i.exec(host) ?? [];
  const name = (inBrackets ?? plain ?? '').toLowerCase();
  const ours = ['localhost', os.hostname(), `${os.hostname()}.local`, ...names];
  return isIP(name) !== 0 || ours.some((each) => each.toLowerCase() === name);
}
