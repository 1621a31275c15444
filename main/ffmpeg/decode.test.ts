import fs from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { ffmpeg, peakOf, RATE, tone, tonesHeard } from '../../tests/support/audio';
import { firstOf } from '../../tests/support/cases';
import { decodedSides } from '../../tests/support/decoded';
import { test } from '../../tests/support/test';
import { fileInput } from './input';
import { chainedSeconds, oggLinks } from './ogg-links';

const LABELLED = [
  ...['FL', 'FR', 'BL', 'LFE', 'mono', 'stereo', 'BL+BR', 'FC+LFE', '2.1', 'quad', '5.1', '5.1(side)', '7.1'].map(
    (layout) => [layout, 'wav'],
  ),
  ['downmix', 'mov'],
];

test.for(firstOf(4, LABELLED))(
  'channels labelled %s in a %s sound on both sides, at their level',
  async ([layout, ending], { scope }) => {
    const file = `${scope.folder()}/a.${ending}`;
    await ffmpeg(['-f', 'lavfi', '-i', `aevalsrc=0.3*sin(2*PI*700*t):d=0.3:c=${layout}`, '-c:a', 'pcm_s24le', file]);
    expect((await decodedSides(fileInput(file))).map(peakOf)).toEqual([expect.closeTo(0.3, 2), expect.closeTo(0.3, 2)]);
  },
);

test('nothing of one side of a stereo file leaks into the other', async ({ scope }) => {
  const file = `${scope.folder()}/a.wav`;
  await ffmpeg(['-f', 'lavfi', '-i', 'aevalsrc=0.3*sin(2*PI*700*t)|0:d=0.3', file]);
  expect(peakOf((await decodedSides(fileInput(file)))[1])).toBe(0);
});

async function chained(scope) {
  const folder = scope.folder();
  const links = await Promise.all([
    tone(`${folder}/1.ogg`, { hertz: 400 }),
    tone(`${folder}/2.ogg`, { hertz: 800, rate: 22050, channels: 1 }),
    tone(`${folder}/3.opus`, { hertz: 1200, rate: 48000 }),
    tone(`${folder}/4.oga`, { hertz: 1600 }),
  ]);
  fs.writeFileSync(`${folder}/show.ogg`, Buffer.concat(links.map((link) => fs.readFileSync(link))));
  return `${folder}/show.ogg`;
}

test.for([
  [0, [400, 800, 1200, 1600]],
  [3, [800, 1200, 1600]],
  [6.5, [1600]],
])(
  'a chained Ogg that changes rate, channels and codec plays from %s s to its end',
  async ([from, tones], { scope }) => {
    const file = await chained(scope);
    const [left] = await decodedSides(fileInput(file), from);
    expect(tonesHeard(left, [400, 800, 1200, 1600])).toEqual(tones);
    expect([left.length / RATE, await chainedSeconds(file)]).toEqual([
      expect.closeTo(8 - from, 1),
      expect.closeTo(8, 2),
    ]);
  },
);

test('the links of a chained Ogg that is damaged or cut anywhere never overlap', async ({ scope }) => {
  const file = await chained(scope);
  const whole = fs.readFileSync(file);
  const place = fc.nat(whole.length);
  await fc.assert(
    fc.asyncProperty(place, place, fc.constantFrom('OggS', 'OggS\0\x02', '\xff\xff'), async (end, at, damage) => {
      const bytes = Buffer.from(whole);
      bytes.write(damage, at, 'latin1');
      fs.writeFileSync(file, bytes.subarray(0, end));
      let reached = 0;
      for await (const { startByte, endByte, seconds } of oggLinks(file)) {
        expect([startByte >= reached, endByte > startByte, seconds >= 0]).toEqual([true, true, true]);
        reached = endByte;
      }
    }),
  );
});

test('a seek past a long silence in a FLAC finds what follows it', async ({ scope }) => {
  const file = await tone(`${scope.folder()}/a.flac`, { hertz: 400, seconds: 40, level: '0.5*(lt(t,1)+gt(t,39))' });
  const [left] = await decodedSides(fileInput(file), 39);
  expect([left.length, peakOf(left)]).toEqual([44_100, expect.closeTo(0.5, 2)]);
});
