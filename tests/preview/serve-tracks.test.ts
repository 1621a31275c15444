import { once } from 'node:events';
import fs from 'node:fs';
import { expect } from 'vitest';
import { DEFAULT_ENCODING } from '../../shared/encoding';
import { decodeAudio, ffmpeg, RATE, tone, tonesHeard } from '../support/audio';
import { firstOf } from '../support/cases';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { freePort, until } from '../support/scope';
import { test } from '../support/test';
import { ask, begin, startPreview } from '../support/web';

async function served(scope, name = 'a.mp3') {
  const location = await tone(`${scope.folder()}/${name}`);
  const { base } = await startPreview(scope, [{ location }]);
  return { base, location, url: `${base}track/0`, bytes: fs.readFileSync(location) };
}

test('a track comes whole, with its type, name and validators; HEAD says the same', async ({ scope }) => {
  const { url, bytes } = await served(scope, 'Ночь "1";\r\nx.mp3');
  const [got, head] = [await ask(url), await ask(url, { method: 'HEAD' })];
  expect(got.bytes.equals(bytes)).toBe(true);
  expect(got.headers).toMatchObject({
    'content-type': 'audio/mpeg',
    'content-length': `${bytes.length}`,
    'content-disposition': `inline; filename="____ \\"1\\";__x.mp3"; filename*=UTF-8''%D0%9D%D0%BE%D1%87%D1%8C%20%221%22%3B%0D%0Ax.mp3`,
    'accept-ranges': 'bytes',
    'cache-control': 'private, no-cache',
    'access-control-allow-origin': '*',
  });
  expect(head).toMatchObject({ status: 200, text: '', headers: { ...got.headers, date: expect.any(String) } });
});

test('every kind of range', async ({ scope }) => {
  const { url, bytes } = await served(scope);
  const last = bytes.length - 1;
  const ranges = {
    '100-': [100, last],
    '10-19': [10, 19],
    '0-0': [0, 0],
    '-50': [last - 49, last],
    '5-9999999': [5, last],
    '-9999999': [0, last],
  };
  for (const [range, [start, end]] of Object.entries(ranges)) {
    const got = await ask(url, { headers: { Range: `bytes=${range}` } });
    expect([got.status, got.headers['content-range']]).toEqual([206, `bytes ${start}-${end}/${bytes.length}`]);
    expect(got.bytes.equals(bytes.subarray(start, end + 1))).toBe(true);
  }
  for (const range of [`${bytes.length}-`, '-0']) {
    const got = await ask(url, { headers: { Range: `bytes=${range}` } });
    expect([got.status, got.headers['content-range']]).toEqual([416, `bytes */${bytes.length}`]);
  }
  for (const Range of ['items=0-1', 'bytes=x', 'bytes=0-1,9-10'])
    expect((await ask(url, { headers: { Range } })).status).toBe(200);
});

test('every kind of condition', async ({ scope }) => {
  const { url, location } = await served(scope);
  const { etag, 'last-modified': modified } = (await ask(url)).headers;
  const [old, Range] = [new Date(0).toUTCString(), 'bytes=0-9'];
  const cases = [
    [{ 'If-None-Match': `"x", W/${etag}` }, 304],
    [{ 'If-None-Match': '"x"', 'If-Modified-Since': modified }, 200],
    [{ 'If-Modified-Since': modified }, 304],
    [{ 'If-Modified-Since': old }, 200],
    [{ 'If-Match': '"x"' }, 412],
    [{ 'If-Match': etag, 'If-Unmodified-Since': old }, 200],
    [{ 'If-Unmodified-Since': old }, 412],
    [{ Range, 'If-Range': etag }, 206],
    [{ Range, 'If-Range': modified }, 206],
    [{ Range, 'If-Range': `W/${etag}` }, 200],
    [{ Range, 'If-Range': old }, 200],
  ];
  for (const [headers, status] of cases)
    expect([headers, (await ask(url, { headers })).status]).toEqual([headers, status]);
  fs.writeFileSync(location, 'no longer audio');
  expect((await ask(url, { headers: { 'If-None-Match': etag } })).status).toBe(404);
});

test('only audio is served, by id, with the token, under our own host name', async ({ scope }) => {
  const folder = scope.folder();
  const audio = await tone(`${folder}/a.wav`);
  fs.writeFileSync(`${folder}/notes.mp3`, 'private');
  const { base } = await startPreview(scope, [{ location: audio }, { location: `${folder}/notes.mp3` }]);
  const { origin, port } = new URL(base);
  const cases = [
    [`${base}track/0/../../notes.mp3`, 200],
    [`${base}track/1`, 404],
    [`${base}cue/1`, 404],
    [`${base}track/2`, 404],
    [`${base}track/${audio}`, 400],
    [`${base}mp3/${audio}`, 400],
    [`${base}mp3/file://${audio}`, 400],
    [`${origin}/track/0`, 403],
    [`${origin}/${'0'.repeat(32)}/track/0`, 403],
    [`${origin}/health`, 200],
    [`${base}track/0`, 200, { headers: { Host: `localhost:${port}` } }],
    [`${base}track/0`, 403, { headers: { Host: `radio.example:${port}` } }],
    [`${origin}/health`, 403, { headers: { Host: `127.0.0.1.radio.example:${port}` } }],
    [`${base}track/0`, 405, { method: 'DELETE' }],
  ];
  for (const [url, status, options] of cases) {
    const got = await ask(url, options);
    expect([url, got.status, got.text.includes('private')]).toEqual([url, status, false]);
  }
  const headers = {
    Origin: 'https://radio.example',
    'Access-Control-Request-Method': 'GET',
    'Access-Control-Request-Headers': 'range',
  };
  expect(await ask(`${base}track/0`, { method: 'OPTIONS', headers })).toMatchObject({
    status: 204,
    headers: { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'range' },
  });
});

test.for([
  ['a.aiff', []],
  ['a.wv', []],
  ['a.m4a', ['-c:a', 'alac']],
])('%s is cued as a WAV whose ranges fit together @long', async ([name, args], { scope }) => {
  const location = await tone(`${scope.folder()}/${name}`, { hertz: '300+50*t', seconds: 5, args });
  const url = `${(await startPreview(scope, [{ location }])).base}cue/0`;
  const whole = await ask(url);
  const [cued, original] = [await decodeAudio(whole.bytes), await decodeAudio(location)];
  expect(cued.length).toBe(original.length);
  expect(cued.every((sample, index) => Math.abs(sample - original[index]) < 0.0001)).toBe(true);
  for (const [start, end] of [
    [0, 10],
    [40, 99],
    [500_001, 600_002],
    [880_000, whole.bytes.length - 1],
  ]) {
    const part = await ask(url, { headers: { Range: `bytes=${start}-${end}` } });
    expect(part.bytes.equals(whole.bytes.subarray(start, end + 1))).toBe(true);
  }
});

test('a waveform shows where the sound is', async ({ scope }) => {
  const location = await tone(`${scope.folder()}/a.flac`, { seconds: 10, level: 'if(lt(t,5),0.2,0.8)' });
  const { seconds, levels } = JSON.parse(
    (await ask(`${(await startPreview(scope, [{ location }])).base}waveform/0`)).text,
  );
  expect([seconds, levels[100], levels[500]]).toEqual([10, expect.closeTo(0.25, 1), expect.closeTo(1, 1)]);
});

test('the live stream drops a player that stalls, and the others get every byte and title @long', async ({ scope }) => {
  const { server, base } = await startPreview(scope);
  expect((await ask(`${base}live`)).status).toBe(503);
  server.live.open(DEFAULT_ENCODING);
  const players = await Promise.all(
    [{}, ...Array(9).fill({ 'Icy-MetaData': '1' })].map((headers) => tuneIn(scope, `${base}live`, headers)),
  );
  const [stalled] = await once(begin(`${base}live`).end(), 'response');
  const frame = { data: Buffer.alloc(100_000, 7), seconds: 1, title: '日本語' };
  for (let sent = 1; sent <= 90; sent++) {
    server.live.push([frame]);
    await until(() => players[9].bytes().length === sent * 100_000);
  }
  let received = 0;
  for await (const bytes of stalled) received += bytes.length;
  expect(received).toBeLessThan(9_000_000);
  for (const player of players)
    expect(player.isConnected() && player.bytes().equals(Buffer.alloc(9_000_000, 7))).toBe(true);
  expect([players[0].titles(), players[1].titles()]).toEqual([[], ['日本語']]);
});

test.for(firstOf(1, ['SIGINT', 'SIGTERM']))(
  'skywave serve works with curl, ffmpeg and mpg123, and ends on %s',
  async (signal, { scope }) => {
    const [folder, port] = [scope.folder(), await freePort()];
    const file = await tone(`${folder}/a #1.mp3`, { hertz: 'if(lt(t,10),400,800)', seconds: 12 });
    const run = skywave(scope, ['serve', file, `${folder}/gone.mp3`, '--port', `${port}`]);
    const [base, url, ...others] = await until(() => run.lines().length > 0 && run.lines());
    expect([base, others, run.stderr]).toEqual([
      expect.stringMatching(`^http://127.0.0.1:${port}/\\w{32}/$`),
      [],
      expect.stringContaining('gone.mp3'),
    ]);

    expect(await scope.spawn('curl', ['-sf', '--noproxy', '*', '-r', '100-', '-o', `${folder}/curl`, url]).exited).toBe(
      0,
    );
    expect(fs.readFileSync(`${folder}/curl`).equals(fs.readFileSync(file).subarray(100))).toBe(true);
    const sought = await ffmpeg(['-http_proxy', 'none', '-ss', '11', '-i', url, '-f', 'wav', '-']);
    expect(tonesHeard(await decodeAudio(sought), [400, 800])).toEqual([800]);
    expect(await scope.spawn('mpg123', ['-q', '-p', 'none', '-w', `${folder}/mpg.wav`, url]).exited).toBe(0);
    expect((await decodeAudio(`${folder}/mpg.wav`)).length / RATE).toBeCloseTo(12, 0);

    const rival = skywave(scope, ['serve', '--port', `${port}`]);
    expect([await rival.exited, rival.stderr]).toEqual([1, expect.stringContaining('in use')]);
    run.child.kill(signal);
    expect(await run.exited).toBe(0);
  },
);
