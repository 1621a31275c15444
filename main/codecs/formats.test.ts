import fc from 'fast-check';
import { expect } from 'vitest';
import { bitratesOf, DEFAULT_ENCODING, FORMATS, nearestEncoding, sampleRatesOf } from '../../shared/encoding';
import { decodeAudio, ffmpeg, peakOf, RATE } from '../../tests/support/audio';
import { test } from '../../tests/support/test';
import { encoderOptions } from '../ffmpeg/encode';
import { secondsOf } from './frame';
import { silentMp3Frame } from './mp3-frame';
import { FIRST_PAGE, LAST_PAGE, OggPageReader, writeOggPage } from './ogg-page';
import { STREAM_FORMATS } from './registry';

const usual = (format) => nearestEncoding({ ...DEFAULT_ENCODING, format });
const encode = (source, encoding) => ffmpeg(['-f', 'lavfi', '-i', source, ...encoderOptions(encoding), '-']);

function extremesOf(format) {
  return sampleRatesOf(format).flatMap((sampleRate) =>
    [1, 2].flatMap((channels) => {
      const bitrates = bitratesOf({ format, sampleRate, channels });
      return [bitrates[0], bitrates.at(-1)].map((bitrate) => ({ format, sampleRate, channels, bitrate, vbr: false }));
    }),
  );
}

test.for(FORMATS)(
  'ffmpeg takes the lowest and highest bitrate that %s is offered at, in every layout',
  async (format) => {
    const outputs = extremesOf(format).flatMap((encoding) => [...encoderOptions(encoding), '-']);
    expect((await ffmpeg(['-f', 'lavfi', '-i', 'sine=d=0.3', ...outputs])).length).toBeGreaterThan(1000);
  },
);

test.for(FORMATS)('%s gives the same frames however it is cut, and they add up to its length', async (format) => {
  const bytes = await encode('anoisesrc=d=2', usual(format));
  const framer = () => STREAM_FORMATS[format].framer(usual(format));
  const whole = framer().push(bytes);
  expect(Math.abs(secondsOf(whole) - 2)).toBeLessThan(0.06);
  fc.assert(
    fc.property(fc.array(fc.nat(bytes.length)), (cuts) => {
      const [edges, cutter] = [[0, ...cuts.sort((a, b) => a - b)], framer()];
      const frames = edges.flatMap((edge, index) => cutter.push(bytes.subarray(edge, edges[index + 1])));
      return frames.length === whole.length && frames.every(({ data }, index) => data.equals(whole[index].data));
    }),
    { numRuns: 30 },
  );
});

test.for(FORMATS)(
  'a minute of digital silence in %s never leaves a gap of over 0.4 s between writes',
  async (format) => {
    const frames = STREAM_FORMATS[format].framer(usual(format)).push(await encode('anullsrc=d=60', usual(format)));
    const muxer = STREAM_FORMATS[format].muxer(true);
    let [quiet, longest] = [0, 0];
    for (const frame of frames) {
      quiet = muxer.wrap([{ ...frame, title: 'A' }]).length > 0 ? 0 : quiet + frame.seconds;
      longest = Math.max(longest, quiet);
    }
    expect(secondsOf(frames)).toBeGreaterThan(59.9);
    expect(longest).toBeLessThan(0.4);
  },
);

test.for(['opus', 'vorbis', 'flac'])(
  '%s joined anywhere, with any titles, is a run of well-formed links',
  async (format) => {
    const frames = STREAM_FORMATS[format].framer(usual(format)).push(await encode('anoisesrc=d=2', usual(format)));
    fc.assert(
      fc.property(fc.nat(frames.length - 1), fc.array(fc.nat(frames.length)), (from, changes) => {
        const muxer = STREAM_FORMATS[format].muxer(true);
        const titled = frames
          .map((frame, index) => ({ ...frame, title: `T${changes.filter((at) => at <= index).length}` }))
          .slice(from);
        const pages = new OggPageReader().push(Buffer.concat([muxer.wrap(titled), muxer.finish()]));
        const serials = [...new Set(pages.map(({ serial }) => serial))];
        expect(serials).toHaveLength(new Set(titled.map(({ title }) => title)).size);
        for (const link of serials.map((each) => pages.filter(({ serial }) => serial === each))) {
          expect(link.map(({ flags }) => flags)).toEqual([FIRST_PAGE, ...Array(link.length - 2).fill(0), LAST_PAGE]);
          expect(
            link.every(({ sequence, granule }, at) => sequence === at && granule >= (link[at - 1]?.granule ?? 0)),
          ).toBe(true);
        }
      }),
      { numRuns: 30 },
    );
  },
);

test('any packets come back from their page', () => {
  const packet = fc.oneof(fc.nat(600), fc.constantFrom(0, 255, 510)).map((size) => Buffer.alloc(size, size % 251));
  fc.assert(
    fc.property(fc.array(packet), fc.maxSafeNat(), (packets, granule) => {
      const page = { flags: 0, granule, serial: 7, sequence: 3, packets };
      expect(new OggPageReader().push(writeOggPage(page))).toEqual([{ ...page, bytes: writeOggPage(page) }]);
    }),
  );
});

test.for([44100, 48000, 22050])(
  'a made-up MP3 frame at %i Hz decodes to silence of its own length',
  async (sampleRate) => {
    const frames = Array(50).fill(silentMp3Frame({ ...DEFAULT_ENCODING, sampleRate }));
    const audio = await decodeAudio(Buffer.concat(frames.map(({ data }) => data)));
    expect(peakOf(audio)).toBe(0);
    expect(audio.length / RATE).toBeCloseTo(secondsOf(frames), 1);
  },
);
