import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { barPrivateAddresses, guardedLookup, isLinkLocal, refusalOf } from './barred';
import { parseTarget } from './target';

test.each([
  '169.254.0.1',
  '169.254.255.255',
  'fe80::1',
  'FEBF::1',
  'fe80::1%eth0',
  '::ffff:169.254.1.1',
  '::ffff:a9fe:101',
  '64:ff9b::a9fe:101',
])('%s is link-local', (address) => expect(isLinkLocal(address)).toBe(true));

test.each(['127.0.0.1', '169.253.255.255', '169.255.0.0', '192.168.1.5', '::1', 'fec0::1', '169.254.example'])(
  '%s is not',
  (address) => expect(isLinkLocal(address)).toBe(false),
);

test.each(['169.254.1.1', '0xa9fe0101', '2851995905', '0251.0376.1.1', '[fe80::1]', 'a@169.254.1.1.'])(
  'a URL with the host %s is refused as it is parsed',
  (host) => expect(() => parseTarget(`http://${host}/`)).toThrow(/link-local/),
);

test('a name is refused if any of its addresses is link-local', async () => {
  const lookUp = (...addresses) =>
    promisify(guardedLookup(async () => addresses.map((address) => ({ address, family: 4 }))))('radio.example', {});
  await expect(lookUp('192.0.2.1', '169.254.1.1')).rejects.toThrow(/link-local/);
  expect(await lookUp('192.0.2.1')).toBe('192.0.2.1');
});

test('private addresses are barred only on request, in any spelling', () => {
  const barred =
    '127.0.0.1 0.0.0.0 10.1.2.3 172.31.0.1 192.168.1.1 100.100.0.1 :: ::1 ::ffff:7f00:1 64:ff9b::a00:1 fd12::1'.split(
      ' ',
    );
  const all = [...barred, '172.32.0.1', '203.0.113.9', '::ffff:203.0.113.9', '2001:db8::1', 'example.com'];
  expect(all.filter(refusalOf)).toEqual([]);
  barPrivateAddresses();
  expect(all.filter(refusalOf)).toEqual(barred);
});
