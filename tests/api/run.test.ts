import { once } from 'node:events';
import fs from 'node:fs';
import https from 'node:https';
import { buffer } from 'node:stream/consumers';
import { SERVER_DEFAULTS } from '../../shared/server';
import { tone, tonesHeard } from '../support/audio';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { startCaddy, startNginx } from '../support/proxies';
import { client, remoteRun, servedStudio, TOKEN } from '../support/remote';
import { ROOT, readOrNothing, until } from '../support/scope';
import { certificate, startIcecast } from '../support/servers';
import { test } from '../support/test';
import { ask, startOrigin } from '../support/web';

test.concurrent('the manual’s curl examples run a station, whose faults reach the metrics, events and webhooks', async ({
  scope,
  expect,
}) => {
  const [server, api, told] = [
    await startIcecast(scope, { password: 'sOurce-secret' }),
    await remoteRun(scope, { args: ['--live'] }),
    [],
  ];
  const hook = await startOrigin(
    scope,
    async (request, response) => told.push(JSON.parse(String(await buffer(request)))) && response.end(),
  );
  for (const hertz of [400, 800]) await tone(`${api.music}/${hertz}.flac`, { hertz, seconds: 90, rate: 8000 });
  await api.must('saveServer', {
    id: null,
    server: { ...SERVER_DEFAULTS, host: '127.0.0.1', port: server.port },
    password: server.password,
  });
  await api.must('addWebhook', { url: `${hook.url}/hook-secret` });
  const stream = await api.listen();

  const script = /```sh\n(.*?)```/s.exec(fs.readFileSync(`${ROOT}/docs/remote.md`, 'utf8'))[1];
  const env = { PATH: process.env.PATH, SKYWAVE: api.address.slice(0, -1), SKYWAVE_TOKEN: TOKEN };
  const examples = scope.spawn('sh', ['-ec', script], { env });
  expect([await examples.exited, examples.stderr]).toEqual([0, '']);
  expect(examples.stdout).toMatch(
    /"secret":"[\w-]{43}".*"titleOverride":"The breakfast show".*skywave_on_air.*event: state/s,
  );
  const listener = await tuneIn(scope, server.url());
  await expect.poll(listener.titles).toContain('The breakfast show');
  await expect.poll(api.metrics).toMatch(/^skywave_listeners\{server="127.0.0.1:\d+\/live",id=".*"\} 1$/m);
  expect(tonesHeard(await listener.audio(), [400, 800]).filter(Boolean)).not.toEqual([]);

  await server.kill();
  await expect.poll(() => stream.events('state').at(-1).phase).toBe('reconnecting');
  expect((await fetch(`${api.address}healthz`)).status).toBe(200);
  await server.start();
  await expect.poll(api.metrics).toMatch(/^skywave_reconnects_total\{.*\} 1$/m);
  await api.must('setOrder', { loop: false });
  await api.must('play', { entryId: (await api.state()).playlists[0].entries[1].id });
  await expect.poll(() => told.at(-1)).toMatchObject({ event: 'track', title: '800' });
  await api.must('next');
  await expect.poll(() => told.at(-1)).toMatchObject({ event: 'alarm', kind: 'ran-out' });
  expect(await api.metrics()).toContain('skywave_alarms_total{kind="ran-out"} 1');
  expect(stream.events('alarm').at(-1).kind).toBe('ran-out');

  const state = JSON.stringify(await api.state());
  api.run.child.kill('SIGTERM');
  expect(await api.run.exited).toBe(0);
  const said = [
    api.run.stdout,
    api.run.stderr,
    readOrNothing(`${api.home}/logs/skywave.log`),
    stream.text,
    state,
  ].join();
  for (const secret of [TOKEN, server.password, 'hook-secret']) expect(said).not.toContain(secret);
});

test.concurrent('with no token given, one is kept in the home; TLS takes the user’s certificate', async ({
  scope,
  expect,
}) => {
  const { cert, both } = certificate(scope);
  const env = { SKYWAVE_TOKEN: '', SKYWAVE_VIEW_TOKEN: TOKEN };
  const { address, home, run } = await remoteRun(scope, { args: ['--tls-cert', cert, '--tls-key', both], env });
  const token = fs.readFileSync(`${home}/remote-token`, 'utf8').trim();
  expect([token.length, fs.statSync(`${home}/remote-token`).mode & 0o777, run.stderr.includes(token)]).toEqual([
    43,
    0o600,
    false,
  ]);
  for (const [given, status] of [
    [token, 200],
    [TOKEN, 403],
  ]) {
    const options = {
      method: 'POST',
      ca: fs.readFileSync(cert),
      headers: { Authorization: `Bearer ${given}` },
      agent: false,
    };
    const [response] = await once(https.request(`${address}api/v1/commands/stop`, options).end(), 'response');
    expect(response.resume().statusCode).toBe(status);
  }
});

test.concurrent('wrong flags are named', async ({ scope, expect }) => {
  const taken = await startOrigin(scope, () => {});
  const { cert } = certificate(scope);
  for (const [args, status, words] of [
    [['--remote', 'here'], 2, 'HOST:PORT'],
    [['--remote', '0.0.0.0:0'], 2, 'at least 16 characters'],
    [['--tls-cert', cert], 2, 'go with --remote'],
    [['--remote', '0', '--tls-cert', cert, '--tls-key', cert], 1, 'its own key'],
    [['--remote', new URL(taken.url).port], 1, 'in use'],
  ]) {
    const run = skywave(scope, ['run', ...args], { SKYWAVE_HOME: scope.folder(), SKYWAVE_TOKEN: 'sh0rt' });
    expect([await run.exited, run.stderr]).toEqual([status, expect.stringContaining(words)]);
    expect(run.stderr).not.toContain('sh0rt');
  }
});

test.concurrent.for([startNginx, startCaddy])(
  'events pass a proxy as they happen %#',
  async (startProxy, { scope, expect }) => {
    const { api } = await servedStudio(scope, { names: ['studio.example.com'] });
    const behind = client(`http://127.0.0.1:${await startProxy(scope, Number(new URL(api.address).port))}/`);
    const stream = await behind.listen();
    const headers = {
      Authorization: `Bearer ${TOKEN}`,
      Host: 'studio.example.com',
      Origin: 'https://studio.example.com',
    };
    expect(
      (await ask(`${behind.address}api/v1/commands/setOrder`, { method: 'POST', headers, body: '{"loop":true}' }))
        .status,
    ).toBe(200);
    await expect.poll(() => stream.events('state').at(-1)?.cursor.loop).toBe(true);
  },
);

test.concurrent('serve takes a token, and off loopback opens nothing private', async ({ scope, expect }) => {
  const origin = await startOrigin(scope, (_, response) => response.end('private'));
  const song = await tone(`${scope.folder()}/a.mp3`, { seconds: 1 });
  for (const [host, status] of [
    ['127.0.0.1', 200],
    ['0.0.0.0', 403],
  ]) {
    const run = skywave(scope, ['serve', song, '--host', host], { SKYWAVE_SERVE_TOKEN: TOKEN });
    const printed = new URL(await until(() => run.lines()[1]));
    expect(run.stdout).not.toContain(TOKEN);
    const base = `http://127.0.0.1:${printed.port}/${TOKEN}/`;
    expect((await ask(`${base}track/2`)).bytes).toEqual(fs.readFileSync(song));
    expect((await ask(`${base}track/2`, { headers: { Host: 'elsewhere.example' } })).status).toBe(403);
    origin.requests.length = 0;
    for (const url of [origin.url, origin.url.replace('127.0.0.1', 'localhost')])
      expect((await ask(base + url)).status).toBe(status);
    if (status === 403) expect([(await ask(`${base}mp3/${origin.url}`)).status, origin.requests]).toEqual([403, []]);
  }
});
