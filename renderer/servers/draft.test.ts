import { expect, test } from 'vitest';
import { SERVER_DEFAULTS } from '../../shared/server';
import { isAddress } from '../../shared/server-address';
import { draftOf, withAddress } from './draft';

const DRAFT = draftOf({ ...SERVER_DEFAULTS, kind: 'shoutcast', tls: true, port: 8443 }, null);

test.each([
  ['radio.example:8000', { host: 'radio.example', port: '8000', mount: '/live' }],
  [' 10.0.0.2:8010/late ', { host: '10.0.0.2', port: '8010', mount: '/late' }],
  ['radio.example/late', { host: 'radio.example', port: '8443', mount: '/late' }],
  ['[::1]:8000', { host: '::1', port: '8000' }],
  ['dj:se:cret@radio.example:8000', { host: 'radio.example', user: 'dj', password: 'se:cret' }],
])('%j in Host fills the form, and leaves the kind and TLS alone', (text, fields) => {
  expect(isAddress(text)).toBe(true);
  expect(withAddress(DRAFT, text)).toMatchObject({ ...fields, kind: 'shoutcast', tls: true });
});

test.each(['radio.example', '::1', '2001:db8::1', ''])('%j is only a host', (text) => {
  expect(isAddress(text)).toBe(false);
});
