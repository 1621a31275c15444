import net from 'node:net';
import { expect } from 'vitest';
import { tone, tonesHeard } from '../support/audio';
import { firstOf } from '../support/cases';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { startCaddy, startNginx } from '../support/proxies';
import { freePort, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { test } from '../support/test';

const UNBUFFERED = 'client_max_body_size 0; proxy_request_buffering off;';
const song = (scope) =>
  tone(`${scope.folder()}/a.flac`, { hertz: 400, seconds: 40, rate: 8000, tags: { title: 'Hi' } });
const address = (port, mount = '/live', password = 'hackme') =>
  `icecast://source:${password}@127.0.0.1:${port}${mount}`;

async function check(scope, url) {
  const run = skywave(scope, ['check', url]);
  return [await run.exited, run.stdout + run.stderr];
}

test.concurrent.for(
  firstOf(1, [
    ['Caddy', 'mp3', startCaddy, ''],
    ['nginx with no buffers', 'mp3', startNginx, `${UNBUFFERED} proxy_buffering off;`],
    ['nginx that holds the answer back', 'vorbis', startNginx, UNBUFFERED],
  ]),
)('through %s, listeners hear the %s and refusals are understood', async ([, format, start, more], { scope }) => {
  const server = await startIcecast(scope);
  const port = await start(scope, server.port, more);
  expect(await check(scope, address(port, '/free'))).toEqual([0, expect.stringContaining('ready for you')]);
  const run = skywave(scope, ['stream', await song(scope), '--format', format, '--to', address(port), '--json']);
  await until(() => run.events('destination').length > 0);
  const listener = await tuneIn(scope, server.url());
  await until(async () => (await server.status())?.title === 'Hi' && listener.received() > 6000);
  expect(tonesHeard(await listener.audio(), [400])).toEqual([400]);
  expect(run.events('destination').map(({ state }) => state)).toEqual(['live']);
  expect(await check(scope, address(port, '/b', 'wrong'))).toEqual([1, expect.stringMatching(/Password +FAILED/)]);
  expect(await check(scope, address(port))).toEqual([1, expect.stringMatching(/Mount +FAILED +Someone/)]);
});

test.concurrent.for(
  firstOf(1, [
    ['as it comes', ''],
    ['that waits for the whole upload', 'client_max_body_size 0;'],
  ]),
)('nginx %s is named, and Skywave is never on air', async ([, more], { scope }) => {
  const port = await startNginx(scope, (await startIcecast(scope)).port, more);
  const run = skywave(scope, ['stream', await song(scope), '--to', address(port)]);
  const named = /A proxy \(nginx\) .* does not pass the audio on.*proxy_request_buffering off/;
  expect(await check(scope, address(port, '/other'))).toEqual([1, expect.stringMatching(named)]);
  await until(() => named.test(run.stderr));
  expect(run.stderr).not.toContain('On air');
});

test.concurrent.for([
  ['nginx', startNginx],
  ['Caddy', startCaddy],
])('%s with no server behind it is named', async ([name, start], { scope }) => {
  const port = await start(scope, await freePort());
  expect(await check(scope, address(port))).toEqual([1, expect.stringMatching(`${name}.* cannot reach the radio`)]);
});

test.concurrent('a proxy that leaves no mark is found out by the server’s count, and got through @long', async ({
  scope,
}) => {
  const server = await startIcecast(scope, { limits: '<source-timeout>7</source-timeout>' });
  const proxy = net.createServer((near) =>
    near.once('data', (request) => {
      const far = net.connect(server.port, '127.0.0.1').on('error', () => {});
      near.on('close', () => far.destroy());
      far.pipe(near);
      far.write(request);
      if (/^content-length/im.test(request)) near.pipe(far);
    }),
  );
  const run = skywave(scope, ['stream', await song(scope), '--to', address(await scope.listen(proxy))]);
  await until(() => /A proxy at .* does not pass the audio on.*On air/s.test(run.stderr));
  const listener = await tuneIn(scope, server.url());
  await listener.hear(0.5);
  expect(tonesHeard(await listener.audio(), [400])).toEqual([400]);
});
