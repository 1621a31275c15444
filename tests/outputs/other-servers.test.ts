import net from 'node:net';
import { expect } from 'vitest';
import { tuneIn } from '../../main/outputs/air-check/tune-in';
import { icecast } from '../../main/outputs/protocols/icecast';
import { shoutcast } from '../../main/outputs/protocols/shoutcast';
import { DEFAULT_ENCODING } from '../../shared/encoding';
import { SERVER_DEFAULTS } from '../../shared/server';
import { test } from '../support/test';
import { startOrigin } from '../support/web';

// No distribution has Icecast-KH or 2.5, so these imitate the answers that they were seen to give.

const { signal } = new AbortController();
const serverAt = (port, more = {}) => ({ ...SERVER_DEFAULTS, host: '127.0.0.1', port, password: 'hackme', ...more });

test.for([
  ['hangs up', '', 'password'],
  ['says 401', 'HTTP/1.0 401 Authentication Required\r\n\r\n', 'password'],
  ['says 403', 'HTTP/1.0 403 Mountpoint in use\r\n\r\n', 'mount-in-use'],
  ['says 200 and hangs up', 'ICY 200 OK\r\n\r\n', 'mount-in-use'],
])('a SHOUTcast port that greets anyone, and then %s, has not accepted', async ([, last, kind], { scope }) => {
  const source = net.createServer((socket) =>
    socket.once('data', () => socket.once('data', () => socket.end(last)).write('OK2\r\nicy-caps:11\r\n\r\n')),
  );
  const server = serverAt((await scope.listen(source)) - 1, { kind: 'shoutcast' });
  await expect(shoutcast.connect(server, signal)).rejects.toMatchObject({ kind });
});

test('KH, which keeps the percent signs of a mount with a space, gets titles and gives figures and audio', async ({
  scope,
}) => {
  const titles = [];
  const { server: origin } = await startOrigin(scope, ({ url }, response) => {
    const { pathname, searchParams } = new URL(url, 'http://kh');
    const isKnown = (searchParams.get('mount') ?? decodeURIComponent(pathname)) === '/late%20night';
    if (!isKnown) return response.writeHead(pathname.startsWith('/admin') ? 400 : 404).end('Source does not exist');
    if (pathname === '/admin/metadata') titles.push(searchParams.get('song'));
    response.end('<source mount="x"><listeners>3</listeners><stream_start>now</stream_start></source>');
  });
  const server = serverAt(origin.address().port, { mount: '/late night' });
  await icecast.sendTitle(server, 'Hello', signal);
  expect(titles).toEqual(['Hello']);
  expect(await icecast.readStats(server, signal)).toMatchObject({ hasSource: true, listeners: 3 });
  expect(await tuneIn(server, { onAudio() {}, signal })).toBe(200);
});

test.for([
  ['mp3', 'Icecast 2.5.0', true, ['PUT', 'SOURCE', 'SOURCE']],
  ['aac', 'Icecast 2.4.99.3', true, ['PUT', 'SOURCE', 'SOURCE']],
  ['mp3', 'Icecast 2.5.0', false, ['PUT', 'SOURCE', 'PUT', 'PUT']],
  ['opus', 'Icecast 2.5.0', true, ['PUT', 'PUT']],
  ['mp3', 'Icecast 2.4.0-kh22', true, ['PUT', 'PUT']],
])(
  '%s to %s (SOURCE allowed: %s) goes by a method that may send titles',
  async ([format, name, isAllowed, methods], { scope }) => {
    const asked = [];
    const source = net.createServer((socket) =>
      socket.once('data', (request) => {
        asked.push(request.toString().split(' ')[0]);
        const status = asked.at(-1) === 'PUT' ? '100 Continue' : isAllowed ? '200 OK' : '405 Not Allowed';
        socket.write(`HTTP/1.1 ${status}\r\nServer: ${name}\r\n\r\n`);
      }),
    );
    const server = serverAt(await scope.listen(source), { encoding: { ...DEFAULT_ENCODING, format } });
    for (const _ of ['first', 'again']) (await icecast.connect(server, signal)).destroy();
    expect(asked).toEqual(methods);
  },
);
