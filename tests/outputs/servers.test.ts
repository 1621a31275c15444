import fs from 'node:fs';
import net from 'node:net';
import { expect } from 'vitest';
import { shoutcast } from '../../main/outputs/protocols/shoutcast';
import { SERVER_DEFAULTS } from '../../shared/server';
import { between, longestQuietSeconds, RATE, sounding, tone, tonesHeard } from '../support/audio';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { childrenOf, freePort, until } from '../support/scope';
import { certificate, startHarbor, startIcecast } from '../support/servers';
import { test } from '../support/test';
import { startOrigin } from '../support/web';

const song = (scope, seconds = 120, title = 'Café') =>
  tone(`${scope.folder()}/a.flac`, { hertz: 400, seconds, rate: 8000, tags: { title } });

async function check(scope, url, env = {}) {
  const run = skywave(scope, ['check', url], env);
  return { status: await run.exited, passed: run.stdout, failed: run.stderr };
}

async function expectOnAir(scope, url, title = 'Café') {
  const listener = await tuneIn(scope, url);
  await until(() => listener.titles().includes(title));
  expect(tonesHeard(await listener.audio(), [400, 800])).toEqual([400]);
  return listener;
}

test.concurrent('TLS takes a valid certificate, and a self-signed one only by its fingerprint', async ({ scope }) => {
  const [tls, file] = [certificate(scope), await song(scope)];
  const server = await startIcecast(scope, { tls });
  const address = (mount, query = '') => `icecasts://source:hackme@127.0.0.1:${server.tlsPort}/${mount}${query}`;
  for (const [query, words] of [
    ['', 'self-signed'],
    [`?fingerprint=${'ab'.repeat(32)}`, 'not the one that you trusted'],
  ]) {
    const refused = skywave(scope, ['stream', file, '--to', address('a', query)]);
    expect(await refused.exited).toBe(1);
    expect(refused.stderr).toMatch(new RegExp(`${words}.*${tls.fingerprint}`));
  }
  skywave(scope, ['stream', file, '--to', address('b', `?fingerprint=${tls.fingerprint}`)]);
  skywave(scope, ['stream', file, '--to', address('c')], { NODE_EXTRA_CA_CERTS: tls.cert });
  await Promise.all(['/b', '/c'].map((mount) => expectOnAir(scope, server.url(mount))));
});

test.concurrent('an IPv6 address works @long', async ({ scope }) => {
  const server = await startIcecast(scope, { host: '::1' });
  skywave(scope, ['stream', await song(scope), '--to', server.source()]);
  await expectOnAir(scope, server.url());
});

test.concurrent('SHOUTcast: Icecast takes audio and titles, and its refusals are understood', async ({ scope }) => {
  const [server, file] = [await startIcecast(scope, { shoutcastMount: '/sc' }), await song(scope)];
  const address = (password) => `shoutcast://${password}@127.0.0.1:${server.port}`;
  expect(await check(scope, address('hackme'))).toMatchObject({ status: 0 });
  skywave(scope, ['stream', file, '--to', address('hackme')]);
  await expectOnAir(scope, server.url('/sc'));
  const [wrong, second] = ['wrong', 'hackme'].map((password) =>
    skywave(scope, ['stream', file, '--to', address(password)]),
  );
  expect(await wrong.exited).toBe(1);
  expect(wrong.stderr).toContain('refused the password');
  await until(() => second.stderr.includes('is in use'));
});

test.concurrent('SHOUTcast: a harbor takes audio and titles, and a check leaves its source alone @long', async ({
  scope,
}) => {
  const harbor = await startHarbor(scope);
  const address = (password) => `shoutcast://${password}@127.0.0.1:${harbor.port}`;
  expect((await check(scope, address('wrong'))).failed).toMatch(/Password +FAILED/);
  const run = skywave(scope, ['stream', await song(scope), '--to', address('hackme'), '--json']);
  await until(() => harbor.hasTitle('Café'));
  for (const url of [address('hackme'), harbor.source])
    expect((await check(scope, url)).failed).toMatch(/Mount +FAILED +Someone/);
  expect(tonesHeard(await harbor.audio(1), [400, 800])).toEqual([400]);
  expect(run.events('destination').map(({ state }) => state)).toEqual(['live']);
});

test.concurrent('SHOUTcast: the stream id reaches a server that greets only after the headers, and its titles and figures', async ({
  scope,
}) => {
  let received = '';
  const source = net.createServer((socket) =>
    socket.on('data', (bytes) => {
      received += bytes;
      if (received.endsWith('\r\n\r\n')) socket.write('OK2\r\nicy-caps:11\r\n\r\n');
    }),
  );
  const base = await startOrigin(scope, (_, response) => response.end('<S><CURRENTLISTENERS>7</CURRENTLISTENERS></S>'));
  const server = { ...SERVER_DEFAULTS, kind: 'shoutcast', host: '127.0.0.1', user: 'dj', password: 'p&w', streamId: 2 };
  const { signal } = new AbortController();
  (await shoutcast.connect({ ...server, port: (await scope.listen(source)) - 1 }, signal)).destroy();
  expect(received).toMatch(/^dj:p&w:#2\r\nicy-name:Skywave\r\n/);
  const atBase = { ...server, port: base.server.address().port };
  await shoutcast.sendTitle(atBase, 'A & B', signal);
  expect(await shoutcast.readStats(atBase, signal)).toMatchObject({ listeners: 7 });
  expect(base.requests.map(({ url }) => url)).toEqual([
    '/admin.cgi?pass=dj%3Ap%26w&mode=updinfo&sid=2&song=A%20%26%20B',
    '/stats?sid=2',
  ]);
});

test.concurrent('check names the step that fails and what to try, and never evicts a source @long', async ({
  scope,
}) => {
  const tls = certificate(scope);
  const server = await startIcecast(scope, { tls });
  const live = skywave(scope, ['stream', await song(scope), '--to', server.source('/busy'), '--json']);
  const listener = await tuneIn(scope, server.url('/busy'));
  const at = (scheme, port, rest = '') => `${scheme}://source:hackme@127.0.0.1:${port}/live${rest}`;
  const faults = [
    [at('icecast', await freePort()), /Connection +FAILED +Nothing is listening/],
    [at('icecasts', server.port), /TLS +FAILED .*Turn TLS off/],
    [at('icecast', server.tlsPort), /TLS +FAILED .*Turn TLS on/],
    [at('icecasts', server.tlsPort), new RegExp(`TLS +FAILED .*self-signed.*\\?fingerprint=${tls.fingerprint}`, 's')],
    [server.source('/live', 'hunter2'), /Password +FAILED .*source password/],
    [server.source('/busy'), /Mount +FAILED +Someone is broadcasting/],
  ];
  for (const [url, words] of faults) {
    const { status, passed, failed } = await check(scope, url);
    expect([status, failed]).toEqual([1, expect.stringMatching(words)]);
    expect(passed + failed).not.toMatch(/hackme|hunter2/);
  }
  const good = await check(scope, at('icecasts', server.tlsPort, `?fingerprint=${tls.fingerprint}`));
  expect([good.status, good.passed.match(/ ok /g).length]).toEqual([0, 5]);
  expect([listener.isConnected(), live.events('destination').length]).toEqual([true, 1]);
});

test.concurrent('equal encodings share an encoder, and a dead, a silent and a blocked server cost the others nothing @long', async ({
  scope,
}) => {
  const server = await startIcecast(scope);
  const silent = await scope.listen(net.createServer());
  const blocked = await scope.listen(
    net.createServer({ pauseOnConnect: true }, (socket) => socket.write('HTTP/1.0 200 OK\r\n\r\n')),
  );
  const bad = [await freePort(), silent, blocked].map((port) => `icecast://source:x@127.0.0.1:${port}/live`);
  const targets = [...bad, server.source('/a'), server.source('/b'), `${server.source('/c')}?bitrate=64`];
  const run = skywave(scope, ['stream', await song(scope, 6), ...targets.flatMap((url) => ['--to', url])]);
  const listeners = await Promise.all(['/a', '/b', '/c'].map((mount) => tuneIn(scope, server.url(mount))));
  expect(childrenOf(run.child.pid).filter(({ command }) => command.includes('libmp3lame'))).toHaveLength(2);
  expect(await run.exited).toBe(0);
  for (const listener of listeners) {
    await listener.ended;
    const audio = sounding(await listener.audio());
    expect(audio.length / RATE).toBeGreaterThan(5.8);
    expect(longestQuietSeconds(between(audio, 0.2))).toBeLessThan(0.001);
  }
});

test.concurrent('a backup is live only while its primary is down @long', async ({ scope }) => {
  const [primary, backup] = [await startIcecast(scope), await startIcecast(scope)];
  const run = skywave(scope, [
    'stream',
    await song(scope),
    '--to',
    primary.source(),
    '--backup',
    backup.source(),
    '--json',
  ]);
  await expectOnAir(scope, primary.url());
  expect(await backup.status()).toBeUndefined();
  await primary.kill();
  const listener = await expectOnAir(scope, backup.url());
  await primary.start();
  await listener.ended;
  await until(() => run.events('destination').at(-1).state === 'standby');
  await expectOnAir(scope, primary.url());
});

test.concurrent('listeners are counted, with their peak, under a title that breaks Icecast’s JSON', async ({
  expect,
  scope,
}) => {
  const server = await startIcecast(scope);
  const run = skywave(scope, ['stream', await song(scope, 120, '-'), '--to', server.source(), '--json']);
  const latest = () => run.events('listeners').at(-1);
  const [first] = [await tuneIn(scope, server.url()), await tuneIn(scope, server.url())];
  await expect.poll(latest).toMatchObject({ current: 2, peak: 2 });
  first.leave();
  await expect.poll(latest).toMatchObject({ current: 1, peak: 2 });
  await expect(server.status()).rejects.toThrow(SyntaxError);
});

test.concurrent('a relay’s listener stays tuned in, on the master’s fallback, while the source is away @long', async ({
  scope,
}) => {
  const fallback = '<fallback-mount>/standby</fallback-mount><fallback-override>1</fallback-override>';
  const master = await startIcecast(scope, {
    burst: 8000,
    extra: `<mount><mount-name>/live</mount-name>${fallback}</mount>`,
  });
  skywave(scope, [
    'stream',
    await tone(`${scope.folder()}/b.flac`, { hertz: 800, seconds: 90, rate: 8000 }),
    '--to',
    master.source('/standby'),
  ]);
  const goLive = async () => skywave(scope, ['stream', await song(scope), '--to', master.source()]);
  const first = await goLive();
  await tuneIn(scope, master.url('/standby'));
  await until(() => first.stderr.includes('Playing'));
  const link = `<server>127.0.0.1</server><port>${master.port}</port><mount>/live</mount><relay-shoutcast-metadata>1</relay-shoutcast-metadata>`;
  const relay = await startIcecast(scope, { extra: `<relay>${link}</relay>` });
  const listener = await tuneIn(scope, relay.url());
  const hears = (hertz) =>
    until(async () => tonesHeard((await listener.audio()).subarray(-9000), [400, 800]).at(-1) === hertz);
  await until(() => listener.titles().includes('Café'));
  await hears(400);
  first.child.kill('SIGKILL');
  await hears(800);
  await goLive();
  await hears(400);
  expect(listener.isConnected()).toBe(true);
});

test.concurrent('a template shapes the title, for listeners and in the now-playing file', async ({ scope }) => {
  const [server, text] = [await startIcecast(scope), `${scope.folder()}/now.txt`];
  const flags = ['--title-template', '{title} by {artist} on Sky FM', '--now-playing', text];
  const run = skywave(scope, ['stream', await song(scope), '--to', server.source(), ...flags]);
  await expectOnAir(scope, server.url(), 'Café on Sky FM');
  await until(() => fs.existsSync(text) && fs.readFileSync(text, 'utf8') === 'Café on Sky FM');
  run.child.kill();
  await run.exited;
  expect(fs.readFileSync(text, 'utf8')).toBe('');
});
