import { randomBytes } from 'node:crypto';
import net from 'node:net';
import { expect } from 'vitest';
import { icecast } from '../../main/outputs/protocols/icecast';
import { networkFailure } from '../../main/outputs/protocols/protocol';
import { SERVER_DEFAULTS } from '../../shared/server';
import { tone } from '../support/audio';
import { firstOf } from '../support/cases';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { freePort, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { test } from '../support/test';

const serverAt = (port, more = {}) => ({ ...SERVER_DEFAULTS, host: '127.0.0.1', port, password: 'hackme', ...more });
const connect = (server) => icecast.connect(server, new AbortController().signal);
const head = (line) => `${line}\r\n\r\n`;

/** Stands in for the servers that cannot be run here: Icecast 2.5, KH and those before 2.4. */
async function scripted(scope, answer) {
  const calls = [];
  const server = net.createServer((socket) =>
    socket.once('data', (request) => {
      const call = { request: request.toString(), audio: [] };
      calls.push(call);
      socket.on('data', (bytes) => call.audio.push(bytes));
      answer(socket, call.request);
    }),
  );
  return { calls, server: serverAt(await scope.listen(server)) };
}

test.for([
  ['100 then 200', [head('HTTP/1.1 100 Continue\r\nContent-Length: 0'), head('HTTP/1.0 200 OK')]],
  ['100 alone', [head('HTTP/1.1 100 Continue')]],
  ['200 alone, HTTP/1.0', [head('HTTP/1.0 200 OK')]],
  ['200 alone, HTTP/1.1, in pieces', ['HTT', 'P/1.1 200 OK\r', '\n\r\n']],
])('streams byte for byte after %s', async ([, pieces], { scope }) => {
  const { calls, server } = await scripted(scope, (socket) => {
    for (const [index, piece] of pieces.entries()) setTimeout(() => socket.write(piece), index * 15);
  });
  const link = await connect(server);
  const audio = randomBytes(50_000);
  link.write(audio);
  link.end();
  await until(() => Buffer.concat(calls[0].audio).length >= audio.length);
  expect(Buffer.concat(calls[0].audio).equals(audio)).toBe(true);
  expect(calls[0].request).toMatch(/^PUT \/live HTTP\/1.1\r\n/);
  expect(calls[0].request).not.toMatch(/chunked/i);
});

test.for([
  [head('HTTP/1.1 100 Continue') + head('HTTP/1.0 401 Authentication Required'), 'password', /password/],
  [`${head('HTTP/1.1 100 Continue') + head('HTTP/1.0 403 Forbidden')}Mountpoint in use`, 'mount-in-use', /in use/],
  [head('HTTP/1.1 100 Continue') + head('HTTP/1.0 403 Mountpoint in use'), 'mount-in-use', /in use/],
  [head('HTTP/1.1 200 OK'), 'mount-in-use', /in use/],
  [head('HTTP/1.1 409 Conflict'), 'mount-in-use', /in use/],
  [head('HTTP/1.1 503 Unavailable'), 'rejected', /no room/],
  [`${head('HTTP/1.0 403 Forbidden')}too many sources connected`, 'rejected', /no room/],
  [head('HTTP/1.0 404 Not found'), 'rejected', /no mount \/live/],
  [head('HTTP/1.1 415 Unsupported'), 'rejected', /does not take MP3/],
  ['SSH-2.0-OpenSSH\r\n', 'rejected', /not answer like an Icecast/],
])('understands %j followed by a close', async ([reply, kind, message], { scope }) => {
  const { server } = await scripted(scope, (socket) => socket.end(reply));
  await expect(connect(server)).rejects.toMatchObject({ kind, message: expect.stringMatching(message) });
});

test('understands a refusal that comes long after the 100', async ({ scope }) => {
  const { server } = await scripted(scope, (socket) => {
    socket.write(head('HTTP/1.1 100 Continue'));
    socket.once('data', () => socket.end(head('HTTP/1.0 401 Authentication Required')));
  });
  const link = await connect(server);
  link.write(Buffer.from('audio'));
  expect((await link.closed).kind).toBe('password');
});

test.for(['', head('HTTP/1.0 400 Bad Request'), head('HTTP/1.1 405 Not Allowed')])(
  'falls back to SOURCE when PUT gets %j',
  async (reply, { scope }) => {
    const { calls, server } = await scripted(scope, (socket, request) =>
      request.startsWith('PUT') ? socket.end(reply) : socket.write(head('HTTP/1.0 200 OK')),
    );
    (await connect(server)).destroy();
    expect(calls.map(({ request }) => request.split('\r')[0])).toEqual(['PUT /live HTTP/1.1', 'SOURCE /live HTTP/1.0']);
  },
);

test('each refusal of a real Icecast has its own message', async ({ scope }) => {
  const { port } = await startIcecast(scope);
  await connect(serverAt(port));
  await expect(connect(serverAt(port, { password: 'wrong' }))).rejects.toThrow(/refused the password/);
  await expect(connect(serverAt(port))).rejects.toThrow(/mount \/live is in use/);
  await expect(connect(serverAt(await freePort()))).rejects.toThrow(/Nothing is listening/);
});

test.for(['ENOTFOUND', 'EAI_AGAIN'])('a lookup that fails with %s names the host', (code) => {
  const failure = networkFailure(Object.assign(new Error(), { code }), serverAt(1, { host: 'radio.example' }));
  expect(failure).toMatchObject({
    kind: 'unknown-host',
    message: expect.stringContaining('“radio.example” was not found'),
  });
});

test('the station headers reach the server’s status page', async ({ scope }) => {
  const server = await startIcecast(scope);
  const station = { name: 'Café FM', description: 'Late\r\nice-url: x', genre: 'Dub', site: 'https://radio.example' };
  (await connect(serverAt(server.port, station))).write(Buffer.alloc(4000));
  await expect.poll(server.status).toMatchObject({
    server_name: 'Café FM',
    server_description: 'Late  ice-url: x',
    genre: 'Dub',
    server_url: 'https://radio.example',
    bitrate: 128,
  });
});

test.for(firstOf(1, ['/', '/late night+é']))('an awkward password works on mount %j', async (mount, { scope }) => {
  const server = await startIcecast(scope, { password: 'p@ss:w,o#r/d%é' });
  const track = await tone(`${scope.folder()}/a.wav`, { seconds: 20, tags: { title: 'Hello' } });
  const run = skywave(scope, ['stream', track, '--to', server.source(encodeURI(mount))]);
  const listener = await tuneIn(scope, server.url(encodeURI(mount)));
  await until(() => listener.titles().includes('Hello'));
  expect(run.stderr).toContain(`On air at 127.0.0.1:${server.port}${mount}`);
});
