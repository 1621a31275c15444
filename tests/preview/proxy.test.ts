import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import https from 'node:https';
import net from 'node:net';
import { expect } from 'vitest';
import { skywave } from '../support/cli';
import { ManualTime } from '../support/manual-time';
import { freePort, sleep, until } from '../support/scope';
import { test } from '../support/test';
import { ask, begin, startOrigin, startPreview } from '../support/web';

async function proxied(scope, answer = (request, response) => request.pipe(response), time = undefined) {
  const [origin, preview] = [await startOrigin(scope, answer), await startPreview(scope, [], time)];
  return { ...origin, ...preview, origin, via: preview.base + origin.url };
}

test('path and query arrive byte for byte, over one reused connection', async ({ scope }) => {
  const { via, requests } = await proxied(scope);
  const paths = [
    '/a/../b/./%2e%2E//c',
    '/%zz%2F?q=a+b&q=%20&x="<y>"|{}',
    '/?',
    '/a\\b;c=d',
    '/live',
    '/x?u=http://a/b',
  ];
  for (const path of paths) await ask(via + path);
  expect(requests.map(({ url }) => url)).toEqual(paths);
  expect(new Set(requests.map(({ socket }) => socket)).size).toBe(1);
});

test.for(['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'PROPFIND'])(
  '%s carries its body, sized or chunked',
  async (method, { scope }) => {
    const { via, requests } = await proxied(scope);
    const body = randomBytes(300_000);
    for (const headers of [
      { 'Content-Length': body.length, Connection: 'content-length' },
      { 'Transfer-Encoding': 'chunked' },
    ]) {
      expect((await ask(via, { method, headers, body })).bytes.equals(body)).toBe(true);
    }
    expect(requests.map((request) => request.method)).toEqual([method, method]);
  },
);

test('end-to-end headers pass both ways; hop-by-hop headers and the token do not', async ({ scope }) => {
  const returned = {
    'content-range': 'bytes 1-2/9',
    etag: '"e"',
    'cache-control': 'max-age=5',
    'set-cookie': ['a=1', 'b=2'],
  };
  const { via, base, token, url, requests } = await proxied(scope, (_request, response) =>
    response.writeHead(206, { ...returned, Connection: 'x-down', 'X-Down': '1', 'Proxy-Authenticate': 'x' }).end('ab'),
  );
  const sent = { range: 'bytes=1-2', 'if-none-match': '"d"', 'if-range': '"e"' };
  const hops = {
    Connection: 'close, X-Up',
    'X-Up': '1',
    TE: 'trailers',
    'Proxy-Authorization': 'x',
    'Keep-Alive': '1',
  };
  const got = await ask(via, {
    headers: { ...sent, ...hops, Referer: `${via}/page`, 'X-Note': base, 'X-Forwarded-For': '10.0.0.1' },
  });
  expect({ ...requests[0].headers }).toEqual({
    ...sent,
    host: new URL(url).host,
    connection: 'keep-alive',
    referer: `${url}/page`,
    'x-forwarded-for': '10.0.0.1, 127.0.0.1',
    'x-forwarded-host': new URL(base).host,
    'x-forwarded-proto': 'http',
  });
  expect(got).toMatchObject({ status: 206, text: 'ab', headers: returned });
  expect(Object.keys(got.headers).filter((name) => /x-down|proxy-/.test(name))).toEqual([]);

  await ask(via, { headers: { Referer: `${base}track/1` } });
  expect((await ask(`${via}/?back=${base}`)).status).toBe(400);
  expect(JSON.stringify(requests.map(({ url, rawHeaders }) => [url, rawHeaders]))).not.toContain(token);
});

test('a redirect goes back to the client, pointing into the proxy', async ({ scope }) => {
  const { via, base, requests } = await proxied(scope, ({ headers }, response) =>
    response.writeHead(302, { Location: headers['x-to'] }).end(),
  );
  const places = {
    '/top': `${via}/top`,
    'next?a=1': `${via}/dir/next?a=1`,
    '//radio.example/x': `${base}http://radio.example/x`,
    'https://radio.example/a/../b': `${base}https://radio.example/a/../b`,
  };
  for (const [to, location] of Object.entries(places)) {
    expect(await ask(`${via}/dir/file`, { headers: { 'x-to': to } })).toMatchObject({
      status: 302,
      headers: { location },
    });
  }
  expect(requests).toHaveLength(4);
});

test('400 for a bad URL, 502 for an unreachable origin, 504 for a silent one', async ({ scope }) => {
  const time = new ManualTime();
  const { base, via, requests } = await proxied(scope, () => {}, time);
  for (const bad of ['', 'nonsense', 'http://', 'http://[x/', 'http://a:99999/', 'ftp://127.0.0.1/', 'file:///a.mp3']) {
    expect([bad, (await ask(base + bad)).status]).toEqual([bad, 400]);
  }
  const refused = await ask(`${base}http://dj:secret@127.0.0.1:${await freePort()}/`);
  expect(refused).toMatchObject({ status: 502, text: expect.not.stringContaining('secret') });
  const waiting = ask(via);
  await until(() => requests.length > 0);
  time.advance(15_000);
  expect((await waiting).status).toBe(504);
});

test('a stalled client holds the origin back, and closes the request when it leaves', async ({ scope }) => {
  let written = 0;
  const { via, requests } = await proxied(scope, (_request, response) => {
    const flood = () => {
      do written++;
      while (response.write(Buffer.alloc(2 ** 16)));
    };
    response.on('drain', flood).emit('drain');
  });
  const [response] = await once(begin(via).end(), 'response');
  for (let before = -1; written !== before; await sleep(300)) before = written;
  expect(written * 2 ** 16).toBeLessThan(30e6);
  response.destroy();
  await expect.poll(() => requests[0].socket.destroyed).toBe(true);
});

test('a body that breaks off is not passed off as whole', async ({ scope }) => {
  const { via } = await proxied(scope, (_request, response) => response.write('half', () => response.destroy()));
  await expect(ask(via)).rejects.toThrow();
});

test('64 requests are under way at once', async ({ scope }) => {
  const held = [];
  const { via } = await proxied(
    scope,
    (_request, response) => held.push(response) === 64 && held.map((each) => each.end('ok')),
  );
  const answers = await Promise.all(Array.from({ length: 64 }, () => ask(via)));
  expect(answers.map(({ text }) => text)).toEqual(Array(64).fill('ok'));
});

test.for(['\r\n', '\n'])('an old radio server’s ICY 200 OK works, with lines ending in %j', async (end, { scope }) => {
  const reply = Buffer.from(`ICY 200 OK${end}icy-name:Café${end}content-type:audio/mpeg${end}${end}`);
  const server = net.createServer({ noDelay: true }, async (socket) => {
    await once(socket, 'data');
    for (const piece of [reply.subarray(0, 2), reply.subarray(2), 'audio']) await sleep(30, socket.write(piece));
    socket.end();
  });
  const got = await ask(`${(await startPreview(scope)).base}http://127.0.0.1:${await scope.listen(server)}/;`);
  expect([got.status, got.text, Buffer.from(got.headers['icy-name'], 'latin1').toString()]).toEqual([
    200,
    'audio',
    'Café',
  ]);
});

test('https works, and only with a trusted certificate', async ({ scope }) => {
  const [key, cert] = ['key', 'cert'].map((name) => `${scope.folder()}/${name}.pem`);
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1'.split(' ');
  await scope.spawn('openssl', [...request, '-keyout', key, '-out', cert]).exited;
  const origin = https.createServer({ key: fs.readFileSync(key), cert: fs.readFileSync(cert) }, (_, response) =>
    response.end('ok'),
  );
  const url = `https://127.0.0.1:${await scope.listen(origin)}/`;
  const trusting = skywave(scope, ['serve'], { NODE_EXTRA_CA_CERTS: cert });
  expect((await ask((await until(() => trusting.lines()[0])) + url)).text).toBe('ok');
  expect(await ask((await startPreview(scope)).base + url)).toMatchObject({
    status: 502,
    text: expect.stringContaining('certificate'),
  });
});
