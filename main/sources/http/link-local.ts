import type { LookupAddress, LookupAllOptions } from 'node:dns';
import { BlockList, isIP, type LookupFunction } from 'node:net';
import { RemoteFailure } from './failure';

// Cloud machines hand out their credentials on these addresses.
const LINK_LOCAL = new BlockList();
LINK_LOCAL.addSubnet('169.254.0.0', 16, 'ipv4');
LINK_LOCAL.addSubnet('fe80::', 10, 'ipv6');
LINK_LOCAL.addSubnet('64:ff9b::169.254.0.0', 112, 'ipv6');

/** Also true for an IPv4 one that is written as IPv6. A name is not an address, so false. */
export function isLinkLocal(address: string): boolean {
  const bare = address.replace(/%.*/, '');
  return isIP(bare) !== 0 && LINK_LOCAL.check(bare, isIP(bare) === 6 ? 'ipv6' : 'ipv4');
}

export const linkLocalRefusal = (): RemoteFailure =>
  new RemoteFailure(403, 'Skywave does not open link-local addresses.');

type Resolve = (host: string, options: LookupAllOptions) => Promise<LookupAddress[]>;

/** A socket's lookup that vets the very addresses it will connect to, so a name cannot change after the check. */
export function guardedLookup(resolve: Resolve): LookupFunction {
  return (host, options, answer) => {
    resolve(host, { ...options, all: true }).then(
      (found) => {
        if (found.some(({ address }) => isLinkLocal(address))) answer(linkLocalRefusal(), []);
        else if (options.all) answer(null, found);
        else answer(null, found[0]?.address ?? '', found[0]?.family);
      },
      (error: Error) => answer(error, []),
    );
  };
}
