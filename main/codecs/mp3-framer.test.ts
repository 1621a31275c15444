import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ffmpeg } from '../../tests/support/audio';
import { bytesOf, secondsOf } from './frame';
import { Mp3Framer } from './mp3-framer';

const encode = (rate, quality) =>
  ffmpeg([
    '-f',
    'lavfi',
    '-i',
    `anoisesrc=d=1:r=${rate}:seed=1`,
    ...quality,
    ...'-write_xing 0 -id3v2_version 0 -f mp3 -'.split(' '),
  ]);

test.each([
  [44100, ['-b:a', '128k']],
  [48000, ['-q:a', '2']],
  [22050, ['-b:a', '32k']],
  [8000, ['-q:a', '5']],
])('finds the same frames however %i Hz %j is cut', async (rate, quality) => {
  const mp3 = await encode(rate, quality);
  const whole = new Mp3Framer().push(mp3);
  expect(bytesOf(whole).equals(mp3)).toBe(true);
  const decoded = await ffmpeg(['-f', 'mp3', '-i', '-', '-f', 'u8', '-'], mp3);
  expect(secondsOf(whole)).toBeCloseTo(decoded.length / rate, 5);
  fc.assert(
    fc.property(fc.array(fc.nat(mp3.length)), (cuts) => {
      const framer = new Mp3Framer();
      const edges = [0, ...cuts.sort((a, b) => a - b), mp3.length];
      const frames = edges.slice(1).flatMap((end, index) => framer.push(mp3.subarray(edges[index], end)));
      return frames.length === whole.length && bytesOf(frames).equals(mp3);
    }),
  );
});

test('gives only whole frames for any bytes', () => {
  const bytes = fc.array(fc.oneof(fc.constantFrom(0xff, 0xfb, 0x10), fc.nat(255)), { minLength: 300, maxLength: 900 });
  fc.assert(
    fc.property(bytes, (values) =>
      new Mp3Framer()
        .push(Buffer.from(values))
        .every(({ data, seconds }) => data[0] === 0xff && data.length > 4 && seconds > 0),
    ),
  );
});
