import fs from 'node:fs';
import { expect } from 'vitest';
import { ffmpeg, longestQuietSeconds, RATE, sounding, tonesHeard } from '../../../tests/support/audio';
import { firstOf } from '../../../tests/support/cases';
import { decodedSides } from '../../../tests/support/decoded';
import { ManualTime } from '../../../tests/support/manual-time';
import { test } from '../../../tests/support/test';
import { files, startOrigin } from '../../../tests/support/web';
import { openRemote } from '../open-remote';
import { Heard } from '../repeats';

const TONES = [400, 600, 800, 1000, 1200, 1400];

/** One tone a second, from `hertz` up, in segments of a second. */
function segment(folder, name, { hertz = 400, seconds = 3, args = [] as string[] } = {}) {
  const wave = `aevalsrc=0.3*sin(2*PI*(${hertz}+200*floor(t))*t):d=${seconds}`;
  const hls = ['-c:a', 'aac', '-f', 'hls', '-hls_time', '1', '-hls_list_size', '0'];
  return ffmpeg(['-f', 'lavfi', '-i', wave, ...hls, ...args, `${folder}/${name}.m3u8`]);
}

async function hear(scope, url, { from = 0, to = Infinity, heard = undefined } = {}) {
  const [time, visit] = [new ManualTime(), new AbortController()];
  // Only the wait between two readings of a live playlist is skipped.
  const after = (ms, then) => (ms === 500 ? clearImmediate.bind(null, setImmediate(then)) : time.after(ms, then));
  scope.defer(() => visit.abort());
  const audio = await openRemote(url, { signal: visit.signal, time: { now: () => 0, after }, heard });
  const [left] = await decodedSides(audio.input, from, to);
  return { audio, left, tones: tonesHeard(left, TONES).filter(Boolean) };
}

test.for(
  firstOf(1, [
    ['MPEG-TS', []],
    ['fMP4', ['-hls_segment_type', 'fmp4']],
    ['byte ranges of one MPEG-TS', ['-hls_flags', 'single_file']],
    ['byte ranges of one fMP4', ['-hls_flags', 'single_file', '-hls_segment_type', 'fmp4']],
  ]),
)('a recording in %s plays whole and without a gap, and from the middle', async ([, args], { scope }) => {
  const folder = scope.folder();
  await segment(folder, 'a', { args });
  for (const ranges of [true, false]) {
    const url = `${(await startOrigin(scope, files(folder, { ranges }))).url}/a.m3u8`;
    const { tones, left, audio } = await hear(scope, url);
    expect([tones, audio.isLive()]).toEqual([[400, 600, 800], false]);
    expect(Math.abs(left.length / RATE - 3)).toBeLessThan(0.1);
    expect(longestQuietSeconds(sounding(left))).toBeLessThan(0.002);
    expect((await hear(scope, url, { from: 1.5 })).tones).toEqual([600, 800]);
  }
});

test.for(['.php?n=', '.opus?', '?'])('segments may be named a%s', async (ending, { scope }) => {
  const folder = scope.folder();
  await segment(folder, 'a');
  const list = fs.readFileSync(`${folder}/a.m3u8`, 'utf8').replace(/a(\d)\.ts/g, `a${ending}$1`);
  const origin = await startOrigin(scope, ({ url }, response) =>
    response.end(url === '/' ? list : fs.readFileSync(`${folder}/a${url.at(-1)}.ts`)),
  );
  expect((await hear(scope, origin.url)).tones).toEqual([400, 600, 800]);
});

test('encrypted segments play', async ({ scope }) => {
  const folder = scope.folder();
  fs.writeFileSync(`${folder}/key`, '0123456789abcdef');
  fs.writeFileSync(`${folder}/info`, `key\n${folder}/key\n`);
  await segment(folder, 'a', { args: ['-hls_key_info_file', `${folder}/info`] });
  expect((await hear(scope, `${(await startOrigin(scope, files(folder))).url}/a.m3u8`)).tones).toEqual([400, 600, 800]);
});

test('the best variant that answers is taken, with the cookie that the first answer set', async ({ scope }) => {
  const folder = scope.folder();
  await Promise.all([segment(folder, 'low', { seconds: 1 }), segment(folder, 'high', { hertz: 1000, seconds: 1 })]);
  const variants = Object.entries({ low: 32, gone: 320, high: 192 }).map(
    ([name, kbps]) => `#EXT-X-STREAM-INF:BANDWIDTH=${kbps}000\n${name}.m3u8\n`,
  );
  const origin = await startOrigin(scope, (request, response) => {
    if (request.url === '/') response.setHeader('Set-Cookie', 'pass=1; Path=/').end(`#EXTM3U\n${variants.join('')}`);
    else if (request.headers.cookie === 'pass=1') files(folder)(request, response);
    else response.writeHead(403).end();
  });
  expect((await hear(scope, origin.url)).tones).toEqual([1000]);
});

/** Each reading of the playlist gives the next of `windows`: a first number, and the segments that it lists. */
async function liveStream(scope, windows: [number, number[]][]) {
  const folder = scope.folder();
  await segment(folder, 'a', { seconds: 6 });
  const { url } = await startOrigin(scope, (request, response) => {
    if (request.url !== '/') return files(folder)(request, response);
    const [sequence, listed] = windows.length > 1 ? windows.shift() : windows[0];
    const head = `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXT-X-MEDIA-SEQUENCE:${sequence}\n`;
    const end = listed.includes(5) ? '#EXT-X-ENDLIST\n' : '';
    response.end(head + listed.map((index) => `#EXTINF:1,\na${index}.ts\n`).join('') + end);
  });
  return url;
}

test.for(
  firstOf(1, [
    [
      'moves on',
      [
        [7, [0, 1, 2]],
        [8, [1, 2, 3]],
        [8, [1, 2, 3]],
        [10, [3, 4, 5]],
      ],
    ],
    [
      'is stale once',
      [
        [7, [0, 1, 2]],
        [8, [1, 2, 3]],
        [7, [0, 1, 2]],
        [10, [3, 4, 5]],
      ],
    ],
    [
      'starts its numbers over',
      [
        [70, [0, 1, 2]],
        [0, [3]],
        [0, [3, 4]],
        [0, [3, 4, 5]],
      ],
    ],
  ]),
)('a live playlist that %s plays each segment once', async ([, windows], { scope }) => {
  const { audio, tones } = await hear(scope, await liveStream(scope, windows));
  expect([audio.isLive(), tones]).toEqual([true, TONES]);
});

test('a new connection to a live stream goes on after the last segment that was heard', async ({ scope }) => {
  const heard = Object.assign(new Heard(), { sequence: 9 });
  const url = await liveStream(scope, [
    [8, [1, 2, 3]],
    [10, [3, 4, 5]],
  ]);
  expect((await hear(scope, url, { heard })).tones.slice(-3)).toEqual([1000, 1200, 1400]);
  expect(heard.sequence).toBe(12);
});
