import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import fc from 'fast-check';
import { expect } from 'vitest';
import { Gate } from '../../main/api/gate';
import { redacted } from '../../main/api/json';
import { COMMANDS } from '../../main/studio/commands/table';
import { Webhook } from '../../main/studio/remote/webhooks';
import { SERVER_DEFAULTS } from '../../shared/server';
import { tone } from '../support/audio';
import { ManualTime } from '../support/manual-time';
import { client, servedStudio, TOKEN } from '../support/remote';
import { until } from '../support/scope';
import { openedStudio } from '../support/studio';
import { test } from '../support/test';
import { ask, startOrigin } from '../support/web';

const BEARER = { Authorization: `Bearer ${TOKEN}` };

test('only our own page and programs get in, by the header alone', async ({ scope }) => {
  const { api } = await servedStudio(scope, { names: ['studio.example'] });
  const { host } = new URL(api.address);
  for (const [route, headers, status] of [
    ['api/v1/state', BEARER, 200],
    ['api/v1/state', { ...BEARER, Origin: `http://${host}` }, 200],
    ['api/v1/state', { ...BEARER, Host: 'Studio.example:443' }, 200],
    ['api/v1/state', { ...BEARER, Host: '[::1]:80' }, 200],
    ['api/v1/state', { ...BEARER, Host: 'rebound.example' }, 403],
    ['api/v1/state', { ...BEARER, Host: '127.0.0.1.rebound.example' }, 403],
    ['api/v1/state', { ...BEARER, Origin: 'http://127.0.0.1:1' }, 403],
    ['api/v1/state', { ...BEARER, Origin: 'null' }, 403],
    [`api/v1/state?token=${TOKEN}&access_token=${TOKEN}`, {}, 401],
    ['metrics', {}, 401],
    ['api/v1/events', { Authorization: `Bearer ${TOKEN}x` }, 401],
    ['api/v1/openapi.json', {}, 401],
    ['api/v1/commands/stop', BEARER, 405],
    ['healthz', {}, 200],
    ['', {}, 200],
    ['../skywave.cjs', {}, 404],
    ['..%2fphone%2fmain.js', {}, 404],
  ])
    expect([route, headers, (await ask(api.address + route, { headers })).status]).toEqual([route, headers, status]);
});

test('wrong input is a 4xx that names the field', async ({ scope }) => {
  const { api } = await servedStudio(scope);
  for (const [name, body, status, field] of [
    ['seek', { seconds: 'ten' }, 400, 'seconds'],
    ['seek', undefined, 400, 'seconds'],
    ['setOrder', { looop: true }, 400, 'looop'],
    ['stop', { now: true }, 400, 'now'],
    ['saveServer', { id: null, server: { ...SERVER_DEFAULTS, host: 'a', port: 0 } }, 400, 'server.port'],
    ['setPreferences', { micDevice: '' }, 403, 'micDevice'],
    ['setOrder', [], 400],
    ['constructor', {}, 404],
    ['pressCart', { pad: 0 }, 409],
    ['addWebhook', { url: 'ftp://a' }, 409],
    ['setTitleOverride', { title: 'x'.repeat(2 ** 20) }, 413],
  ]) {
    const reply = await api.post(name, body);
    expect([name, reply.status, reply.field, reply.problem]).toEqual([
      name,
      status,
      field,
      expect.stringContaining(field ?? ' '),
    ]);
  }
  const broken = await ask(`${api.address}api/v1/commands/saveServer`, {
    method: 'POST',
    headers: BEARER,
    body: '{"password": secret',
  });
  expect([broken.status, broken.text.includes('secret')]).toEqual([400, false]);
});

/** A value for a JSON Schema, with `text` wherever text is free. */
function filled(schema, text, given, key = '') {
  if (key in given) return given[key];
  if (schema.anyOf) return filled(schema.anyOf[0], text, given);
  if (schema.enum) return schema.enum[0];
  const [type] = [schema.type].flat();
  if (type === 'object')
    return Object.fromEntries(
      Object.entries(schema.properties ?? {}).map(([name, each]) => [name, filled(each, text, given, name)]),
    );
  if (type === 'array') return [filled(schema.items, text, given)];
  return (
    { string: text, boolean: true, null: null }[type] ?? Math.max(schema.minimum ?? 1, Math.min(1, schema.maximum ?? 1))
  );
}

test('no command of the table tells a password, sends one elsewhere, or reaches outside the folders', async ({
  scope,
}) => {
  const { api, studio, music, addServer, add, send } = await servedStudio(scope);
  const [ours, theirs] = [
    await startOrigin(scope, (_, response) => response.end()),
    await startOrigin(scope, (_, response) => response.end()),
  ];
  await addServer({ port: Number(new URL(ours.url).port), password: 'sEcret-one' });
  await add([`${ours.url.replace('//', '//dj:sEcret-two@')}/a.mp3?key=sEcret-three`]);
  const [saved] = studio.settings.servers;
  await send('enableServer', { id: saved.id, enabled: false });
  const outside = scope.folder();
  await tone(`${outside}/private.flac`, { seconds: 1, tags: { title: 'sEcret-tag' } });
  fs.writeFileSync(`${music}/list.m3u`, `${outside}/private.flac\n`);
  fs.symlinkSync(`${outside}/private.flac`, `${music}/link.flac`);
  fs.symlinkSync(outside, `${music}/door`);
  const texts = [
    outside,
    `${outside}/private.flac`,
    `${outside}/new.m3u`,
    `file://${outside}/private.flac`,
    `..${outside.replace(/.*\//, '/')}`,
    'list.m3u',
    'link.flac',
    'door',
    'door/private.flac',
  ];
  const server = { ...saved.server, port: Number(new URL(theirs.url).port) };
  const { paths } = await (await api.get('api/v1/openapi.json')).json();
  const viewer = client(api.address, (await api.must('createToken', { name: 'v', role: 'view' })).token.secret);
  const helper = client(api.address, (await api.must('createToken', { name: 'c', role: 'control' })).token.secret);
  const [stream, said] = [await viewer.listen('?detail=full'), []];

  const last = ['removeServer', 'deletePlaylist'];
  for (const name of [...Object.keys(COMMANDS).filter((each) => !last.includes(each)), ...last]) {
    const [{ reach }, described] = [COMMANDS[name], paths[`/api/v1/commands/${name}`]?.post];
    expect([name, described?.tags[0] ?? 'local']).toEqual([name, reach]);
    const refusers = { view: [], control: [viewer], owner: [viewer, helper], local: [viewer, helper, api] }[reach];
    for (const each of refusers) expect([name, (await each.post(name, {})).status]).toEqual([name, 403]);
    if (!described) continue;
    const schema = described.requestBody?.content['application/json'].schema ?? { type: 'object' };
    for (const text of JSON.stringify(schema).includes('"string"') ? texts : ['']) {
      const whole = filled(schema, text, { id: saved.id, server, password: undefined, backupFor: null });
      const singly = schema.required ? [] : Object.entries(whole).map(([key, value]) => ({ [key]: value }));
      for (const body of [whole, ...singly.filter((each) => Object.values(each)[0] === text)]) {
        const reply = await api.post(name, body);
        expect([name, reply.status === 500 && reply.problem]).toEqual([name, false]);
        said.push(JSON.stringify(reply));
      }
    }
    const { playlists, preferences } = await api.state();
    expect([
      name,
      playlists.flatMap(({ entries }) => entries).filter(({ location }) => !location.startsWith('http')),
    ]).toEqual([name, []]);
    expect([name, preferences.carts.filter(Boolean), preferences.recordingFolder, preferences.nowPlayingFile]).toEqual([
      name,
      [],
      null,
      null,
    ]);
    await api.must('cutShow');
  }
  expect(stream.events('library').flatMap((library) => library?.folders ?? [])).toEqual([]);
  expect(stream.events('snapshot')[0].playlists[0].entries[0].location).toBe(`${ours.url}/a.mp3`);
  expect([...said, stream.text].join().match(/.{0,150}sEcret-\w+/)?.[0]).toBeUndefined();
  expect([theirs.requests, fs.readdirSync(outside)]).toEqual([[], ['private.flac']]);
});

test('whatever a URL holds, redacting it leaves JSON, and leaves other text alone', () => {
  fc.assert(
    fc.property(fc.string(), fc.string(), (text, other) => {
      const location = `https://dj:${text.replace(/[/?#]/g, '')}@host/a"b?${text}`;
      const title = `${other}"location":"http://a@b?c"`;
      expect(JSON.parse(redacted(JSON.stringify({ title, location, other })))).toEqual({
        title,
        location: 'https://host/a"b',
        other,
      });
    }),
  );
});

test('a token is stored as a hash, outlasts a restart, and is cut off when revoked', async ({ scope }) => {
  const first = await openedStudio(scope);
  await first.send('createToken', { name: 'Phone', role: 'control' });
  const { id, secret } = first.answers.token;
  await first.studio.close();
  expect(fs.readFileSync(`${first.home}/remote.json`, 'utf8')).not.toContain(secret);
  const { api } = await servedStudio(scope, { home: first.home });
  const phone = client(api.address, secret);
  const [stream, other] = [await phone.listen(), await api.listen()];
  await api.must('revokeToken', { id });
  await until(() => !stream.isOpen);
  expect([stream.status, (await phone.post('next')).status, other.isOpen]).toEqual([200, 401, true]);
});

test('repeated failures are slowed, for that address alone, and never lock a right token out', async () => {
  const time = new ManualTime();
  const gate = new Gate((secret) => (secret === 'right' ? 'view' : null), time);
  async function fail(address) {
    const startedAt = time.now();
    const outcome = gate.admit('wrong', address).catch(({ status }) => [status, time.now() - startedAt]);
    await time.run(1100);
    return outcome;
  }
  const outcomes = [];
  for (let tries = 0; tries < 11; tries++) outcomes.push(await fail('a'));
  expect([outcomes[2], outcomes[3], outcomes[10], await fail('b')]).toEqual([
    [401, 0],
    [401, 150],
    [429, 1050],
    [401, 0],
  ]);
  expect(await gate.admit('right', 'a')).toBe('view');
  time.advance(60_000);
  expect(await fail('a')).toEqual([401, 0]);
});

test('a client that stops reading is dropped, and streams are bounded', async ({ scope }) => {
  const time = new ManualTime();
  const { api, studio } = await servedStudio(scope, { time });
  const stalled = net.connect(Number(new URL(api.address).port), '127.0.0.1').on('error', () => {});
  scope.defer(() => stalled.destroy());
  stalled.write(`GET /api/v1/events HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${TOKEN}\r\n\r\n`);
  await once(stalled, 'readable');
  const reader = await api.listen();
  for (let sent = 0; sent < 16; sent++) studio.tell('info', `${'x'.repeat(2 ** 20)} ${sent}`);
  await until(() => reader.text.includes('x 15"'));
  const others = await Promise.all(Array.from({ length: 31 }, () => api.listen()));
  expect(others.filter(({ status }) => status === 503)).toHaveLength(1);
  time.advance(10_000);
  await until(async () => (await api.listen()).status === 200);
  expect(reader.isOpen).toBe(true);
});

test('health fails once the clock of a show has stood still', async ({ scope }) => {
  const time = new ManualTime();
  const { api, studio } = await servedStudio(scope, { time });
  time.advance(60_000);
  expect((await api.get('healthz')).status).toBe(200);
  await api.must('goLive');
  expect((await api.get('healthz')).status).toBe(200);
  studio.station.on('sample', () => time.freeze(10_000));
  await until(async () => (await api.get('healthz')).status === 503);
});

test('a webhook that hangs or fails gets three tries, holds twenty events, and is named by its host alone', async ({
  scope,
}) => {
  const [time, warnings] = [new ManualTime(), []];
  let status = null;
  const origin = await startOrigin(scope, (_, response) => status && response.writeHead(status).end());
  const hook = new Webhook(`${origin.url}/secret`, (text) => warnings.push(text), time);
  scope.defer(() => hook.close());
  for (let sent = 1; sent <= 30; sent++) hook.tell('x'.repeat(sent));
  for (const [index, waitMs] of [2000, 10_000, 0].entries()) {
    await until(() => origin.requests.length > index);
    if (waitMs === 0) status = 204;
    time.advance(5000);
    await until(() => origin.requests[index].socket.destroyed);
    time.advance(waitMs);
  }
  await until(() => origin.requests.length === 23);
  expect(origin.requests.map(({ headers }) => Number(headers['content-length'])).slice(0, 5)).toEqual([
    1, 1, 1, 11, 12,
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^The webhook at 127.0.0.1:\d+ was not told(?!.*secret)/)]);
});
