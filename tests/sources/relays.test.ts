import fs from 'node:fs';
import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { passages, tone, tonesHeard } from '../support/audio';
import { firstOf } from '../support/cases';
import { until } from '../support/scope';
import { onAir } from '../support/station';
import { test } from '../support/test';
import { files, startOrigin } from '../support/web';

const TONES = [400, 600, 800, 1000, 1200, 1400, 2000];
const BARE_MP3 = ['-id3v2_version', '0', '-write_xing', '0'];
const bytesOf = async (scope, name, options) => fs.readFileSync(await tone(`${scope.folder()}/${name}`, options));
const heardBy = async (listener) => tonesHeard(await listener.audio(), TONES).filter(Boolean);
async function hears(listener, hertz) {
  await listener.hear(1);
  await until(async () => (await heardBy(listener)).includes(hertz), 45_000, 700);
}

/** A station that gives each caller what `far.audio` holds, or a 404 while that is `null`. */
async function farStation(scope, audio: Buffer, headers = {}) {
  const far = { audio, url: '', calls: [] };
  const { url } = await startOrigin(scope, (_, response) => {
    if (!far.audio) return response.writeHead(404).end();
    far.calls.push(response);
    response.writeHead(200, { 'icy-name': 'Far FM', ...headers }).write(far.audio);
  });
  return Object.assign(far, { url });
}

test.concurrent.for(firstOf(1, [true, false]))(
  'a relay is back after an outage, in another codec (fallback: %s) @long',
  async (hasFallback, { scope }) => {
    const far = await farStation(scope, await bytesOf(scope, 'a.mp3', { hertz: 400, seconds: 3 }));
    const [later, cover] = [
      await bytesOf(scope, 'b.opus', { hertz: 800, seconds: 30 }),
      await tone(`${scope.folder()}/c.flac`, { hertz: 2000, seconds: 60 }),
    ];
    const notices = [];
    const { station, listener } = await onAir(scope, [far.url], (station) => {
      station.on('notice', ({ text }) => notices.push(text));
      if (!hasFallback) return;
      station.deadAir.fallbackPlaylistId = station.playlists.create('Fallback');
      station.playlists.insert(station.deadAir.fallbackPlaylistId, [{ location: cover }]);
    });
    await until(() => station.positionSeconds > 0.5);
    far.audio = null;
    far.calls[0].end();
    await (hasFallback ? hears(listener, 2000) : until(() => notices.some((text) => text.includes('keeps calling'))));
    far.audio = later;
    await hears(listener, 800);
    expect(await heardBy(listener)).toEqual(hasFallback ? [400, 2000, 800] : [400, 800]);
    expect(station.state.alarm).toBeNull();
  },
);

test.concurrent.for(
  firstOf(1, [
    ['mp3', BARE_MP3],
    ['aac', []],
    ['opus', ['-page_duration', '200000']],
  ]),
)('after a cut, the burst of a relayed %s is not heard again', async ([ending, args], { scope }) => {
  const whole = await bytesOf(scope, `a.${ending}`, { hertz: '400+200*min(floor(t),5)', seconds: 9, args });
  const far = await farStation(scope, whole.subarray(0, whole.length * 0.45));
  const { station, listener } = await onAir(scope, [far.url]);
  await until(() => station.positionSeconds > 0.2);
  far.audio = whole.subarray(ending === 'opus' ? 0 : whole.length * 0.15);
  far.calls[0].destroy();
  await hears(listener, 1400);
  const heard = passages(await listener.audio(), TONES).filter(({ hertz }) => hertz);
  expect([...new Set(heard.map(({ hertz }) => hertz))]).toEqual(TONES.slice(0, 6));
  expect(heard.map(({ hertz }) => hertz)).toEqual(heard.map(({ hertz }) => hertz).toSorted((a, b) => a - b));
  expect(heard.filter(({ seconds, hertz }) => hertz < 1400 && seconds > 1.2)).toEqual([]);
});

test.concurrent('an Ogg station that sends nothing through its silence is not left or called again @long', async ({
  scope,
}) => {
  const far = await farStation(scope, await bytesOf(scope, 'a.ogg', { hertz: 400, seconds: 4 }));
  const next = await tone(`${scope.folder()}/next.flac`, { hertz: 2000 });
  const { station, listener } = await onAir(scope, [far.url, next]);
  await until(() => station.positionSeconds > 2.5);
  await listener.hear(6);
  far.calls[0].write(await bytesOf(scope, 'b.ogg', { hertz: 800, seconds: 9, rate: 22050, channels: 1 }));
  await hears(listener, 800);
  await listener.hear(0.5);
  // The decoder gives up the last 6 ms of a link only when the next one begins.
  const heard = passages(await listener.audio(), TONES).filter(({ hertz, seconds }) => hertz && seconds > 0.05);
  expect([heard.map(({ hertz }) => hertz), far.calls.length]).toEqual([[400, 800], 1]);
});

test.concurrent('titles pass on from Ogg FLAC', async ({ scope, expect }) => {
  const tags = { artist: 'Añn', title: 'Lossless' };
  const far = await farStation(scope, await bytesOf(scope, 'a.oga', { seconds: 9, tags }));
  const { listener } = await onAir(scope, [far.url]);
  await expect.poll(listener.titles).toContain('Añn - Lossless');
});

test.concurrent('titles pass on from a station that writes them in Windows-1251', async ({ scope, expect }) => {
  const [title, mp3] = ['Река - Тихий вечер', await bytesOf(scope, 'a.mp3', { seconds: 9, args: BARE_MP3 })];
  const block = Buffer.concat([Buffer.of(3), iconv.encode(`StreamTitle='${title}';`, 'windows-1251')], 49);
  const pieces = Array.from({ length: 16 }, (_, index) => [mp3.subarray(index * 8000, (index + 1) * 8000), block]);
  const far = await farStation(scope, Buffer.concat(pieces.flat()), { 'icy-metaint': 8000 });
  const { listener } = await onAir(scope, [far.url]);
  await expect.poll(listener.titles).toContain(title);
});

test.concurrent('a playlist on the web plays each of its tracks, past one that is missing', async ({
  scope,
  expect,
}) => {
  const folder = scope.folder();
  for (const hertz of [400, 600, 800]) await tone(`${folder}/${hertz}.mp3`, { hertz });
  const lines = [400, 600, 404, 800].map((name) => `#EXTINF:2,Ann - Tone ${name}\n${name}.mp3\n`);
  fs.writeFileSync(`${folder}/album.m3u`, `#EXTM3U\n${lines.join('')}`);
  const [{ url }, titles] = [await startOrigin(scope, files(folder)), []];
  const { listener } = await onAir(scope, [`${url}/album.m3u`], (station) =>
    station.on('title', (title) => title && titles.push(title)),
  );
  await hears(listener, 800);
  expect(await heardBy(listener)).toEqual([400, 600, 800]);
  expect(titles).toEqual([400, 600, 800].map((name) => `Ann - Tone ${name}`));
  // A listener is told the title once a second, and may miss that of so short a track. The last one stays.
  await expect.poll(listener.titles).toContain('Ann - Tone 800');
});
