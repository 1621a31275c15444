import { once } from 'node:events';
import fs from 'node:fs';
import { expect } from 'vitest';
import { decodeAudio, ffmpeg, RATE, sounding, tone, tonesHeard } from '../support/audio';
import { firstOf } from '../support/cases';
import { childrenOf, freePort } from '../support/scope';
import { test } from '../support/test';
import { ask, begin, files, startOrigin, startPreview } from '../support/web';

const TUNE = { hertz: 'if(lt(t,10),400,800)', seconds: 20 };

async function expectTune(scope, url) {
  const got = await ask(`${(await startPreview(scope)).base}mp3/${url}`);
  expect([got.status, got.headers['content-type']]).toEqual([200, 'audio/mpeg']);
  const audio = await decodeAudio(got.bytes);
  expect(tonesHeard(audio, [400, 800])).toEqual([400, 800]);
  expect(sounding(audio).length / RATE).toBeCloseTo(20, 0);
}

test.for(firstOf(1, [{}, { ranges: false }, { ranges: false, sizes: false }, { breakAfter: 90_000 }]))(
  'a video with its index at the end, from an origin with %j',
  async (manner, { scope }) => {
    const folder = scope.folder();
    await ffmpeg([
      '-i',
      await tone(`${folder}/a.wav`, TUNE),
      ...'-f lavfi -i testsrc=d=20:r=5 -c:v mpeg4'.split(' '),
      `${folder}/v.mp4`,
    ]);
    const video = fs.readFileSync(`${folder}/v.mp4`);
    expect(video.indexOf('moov')).toBeGreaterThan(300_000);
    await expectTune(scope, `${(await startOrigin(scope, files(folder, manner))).url}/v.mp4`);
  },
);

test.for(firstOf(1, ['a.flac', 'a.ogg', 'a.wma', 'a.webm']))(
  '%s, from an origin that gives no size',
  async (name, { scope }) => {
    const folder = scope.folder();
    await tone(`${folder}/${name}`, TUNE);
    await expectTune(
      scope,
      `${(await startOrigin(scope, files(folder, { ranges: false, sizes: false }))).url}/${name}`,
    );
  },
);

test.for(
  firstOf(2, [
    [[]],
    [['-hls_segment_type', 'fmp4']],
    [['-hls_flags', 'single_file']],
    [['-hls_enc', '1', '-hls_enc_key', '0123456789abcdef']],
  ]),
)('an HLS stream made with %j @long', async ([options], { scope }) => {
  const folder = scope.folder();
  await tone(`${folder}/a.wav`, TUNE);
  const hls = ['-v', 'error', '-i', 'a.wav', '-hls_list_size', '0', '-hls_time', '4', '-master_pl_name', 'master.m3u8'];
  await scope.spawn('ffmpeg', [...hls, ...options, 'a.m3u8'], { cwd: folder }).exited;
  await expectTune(scope, `${(await startOrigin(scope, files(folder))).url}/master.m3u8`);
});

test('remote content cannot make ffmpeg play a local file', async ({ scope }) => {
  const [folder, own] = [scope.folder(), await tone(`${scope.folder()}/own.mp3`)];
  const hls = (address) => `#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\n${address}\n#EXT-X-ENDLIST\n`;
  const lures = [
    hls(`file://${own}`),
    hls(own),
    hls(`concat:${own}`),
    `ffconcat version 1.0\nfile '${own}'\n`,
    `#EXTM3U\nfile://${own}\n`,
    `[playlist]\nFile1=${own}\n`,
  ];
  const [origin, { base }] = [await startOrigin(scope, files(folder)), await startPreview(scope)];
  for (const [index, lure] of lures.entries()) {
    fs.writeFileSync(`${folder}/${index}.mp3`, lure);
    expect((await ask(`${base}mp3/${origin.url}/${index}.mp3`)).status).toBeGreaterThanOrEqual(400);
  }
  const redirect = await startOrigin(scope, (_request, response) =>
    response.writeHead(302, { Location: `file://${own}` }).end(),
  );
  expect((await ask(`${base}mp3/${redirect.url}`)).status).toBe(400);
});

test('failures have a status and a reason', async ({ scope }) => {
  const folder = scope.folder();
  fs.writeFileSync(`${folder}/junk`, Buffer.alloc(5000, 1));
  const [{ url }, { base }] = [await startOrigin(scope, files(folder)), await startPreview(scope)];
  const cases = [
    [`${url}/junk`, 415, /not in an audio format/],
    [`${url}/gone`, 502, /HTTP 404/],
    [`http://127.0.0.1:${await freePort()}`, 502, /Nothing is listening/],
  ];
  for (const [target, status, reason] of cases) {
    expect(await ask(`${base}mp3/${target}`)).toMatchObject({ status, text: expect.stringMatching(reason) });
  }
});

test('jobs stream as they are made, are capped, and end when their clients leave', async ({ scope }) => {
  const mp3 = fs.readFileSync(await tone(`${scope.folder()}/a.mp3`, { seconds: 4, args: ['-write_xing', '0'] }));
  const origin = await startOrigin(scope, (_request, response) => {
    const timer = setInterval(() => response.write(mp3), 2000);
    response.on('close', () => clearInterval(timer)).write(mp3);
  });
  const url = `${(await startPreview(scope)).base}mp3/${origin.url}`;
  const clients = await Promise.all(
    Array.from({ length: 8 }, async () => (await once(begin(url).end(), 'response'))[0]),
  );
  expect(clients.map(({ statusCode }) => statusCode)).toEqual(Array(8).fill(200));
  expect((await ask(url)).status).toBe(503);
  for (const client of clients) client.destroy();
  await expect.poll(() => childrenOf(process.pid).filter(({ command }) => command.includes('ffmpeg'))).toEqual([]);
  await expect.poll(() => origin.requests.filter(({ socket }) => !socket.destroyed)).toEqual([]);
  expect((await ask(url, { method: 'HEAD' })).status).toBe(200);
});
