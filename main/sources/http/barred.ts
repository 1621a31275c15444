import type { LookupAddress, LookupAllOptions } from 'node:dns';
import { BlockList, isIP, type LookupFunction } from 'node:net';
import os from 'node:os';
import { RemoteFailure } from './failure';

/** An IPv4 range is also barred where NAT64 puts it. */
function rangesOf(ranges: string[]): BlockList {
  const list = new BlockList();
  for (const range of ranges) {
    const [start = '', bits = ''] = range.split('/');
    list.addSubnet(start, Number(bits), isIP(start) === 6 ? 'ipv6' : 'ipv4');
    if (isIP(start) === 4) list.addSubnet(`64:ff9b::${start}`, 96 + Number(bits), 'ipv6');
  }
  return list;
}

function isIn(list: BlockList, address: string): boolean {
  const bare = address.replace(/%.*/, '');
  return isIP(bare) !== 0 && list.check(bare, isIP(bare) === 6 ? 'ipv6' : 'ipv4');
}

// Cloud machines hand out their credentials on these addresses.
const LINK_LOCAL = ['169.254.0.0/16', 'fe80::/10'];
const PRIVATE = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.168.0.0/16',
  '198.18.0.0/15',
  '224.0.0.0/3',
  '::/96',
  '64:ff9b:1::/48',
  '2002::/16',
  'fc00::/7',
  'fec0::/10',
  'ff00::/8',
];

let linkLocal: BlockList | undefined;

/** Also true for an IPv4 one that is written as IPv6. A name is not an address, so false. */
export function isLinkLocal(address: string): boolean {
  linkLocal ??= rangesOf(LINK_LOCAL);
  return isIn(linkLocal, address);
}

let barredPrivate: BlockList | null = null;

/** For a process that fetches for other computers, which must not reach what only this one can. There is no way back. */
export function barPrivateAddresses(): void {
  const own = Object.values(os.networkInterfaces()).flatMap((addresses = []) => addresses);
  barredPrivate = rangesOf([
    ...PRIVATE,
    ...own.map(({ address, family }) => `${address}/${family === 'IPv4' ? 32 : 128}`),
  ]);
}

export const barsPrivateAddresses = (): boolean => barredPrivate !== null;

export function refusalOf(address: string): RemoteFailure | null {
  if (isLinkLocal(address)) return new RemoteFailure(403, 'Skywave does not open link-local addresses.');
  if (!barredPrivate || !isIn(barredPrivate, address)) return null;
  return new RemoteFailure(403, 'While it serves a network, Skywave does not open private addresses.');
}

type Resolve = (host: string, options: LookupAllOptions) => Promise<LookupAddress[]>;

/** A socket's lookup that vets the very addresses it will connect to, so a name cannot change after the check. */
export function guardedLookup(resolve: Resolve): LookupFunction {
  return (host, options, answer) => {
    resolve(host, { ...options, all: true }).then(
      (found) => {
        const refusal = found.map(({ address }) => refusalOf(address)).find(Boolean);
        if (refusal) answer(refusal, []);
        else if (options.all) answer(null, found);
        else answer(null, found[0]?.address ?? '', found[0]?.family);
      },
      (error: Error) => answer(error, []),
    );
  };
}
