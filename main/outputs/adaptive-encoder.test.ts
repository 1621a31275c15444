import { expect, test } from 'vitest';
import { DEFAULT_ENCODING } from '../../shared/encoding';
import { between, component, decodeAudio, RATE, steepestStep } from '../../tests/support/audio';
import { ManualTime } from '../../tests/support/manual-time';
import { sleep, until } from '../../tests/support/scope';
import { bytesOf, secondsOf } from '../codecs/frame';
import { startSpliceableEncoder } from '../ffmpeg/encode';
import { AdaptiveEncoder } from './adaptive-encoder';

test.each([44100, 48000, 22050])(
  'steps down and up at %i Hz without losing or repeating a sample',
  async (sampleRate) => {
    const frames = [];
    let [bitrate, written] = [128, 0];
    const client = { frames: (made) => frames.push(...made), restarted: expect.unreachable };
    const encoder = new AdaptiveEncoder(
      { ...DEFAULT_ENCODING, sampleRate },
      () => bitrate,
      client,
      new ManualTime(),
      startSpliceableEncoder,
    );
    for (bitrate of [128, 48, 96, 32, 128]) {
      for (let block = 0; block < 20; block++, written += 2003) {
        encoder.write(
          Float32Array.from(
            { length: 4006 },
            (_, at) => 0.5 * Math.sin((2 * Math.PI * 413 * (written + (at >> 1))) / RATE),
          ),
          '',
        );
        await sleep(1);
      }
      await until(() => secondsOf(frames) > written / RATE - 0.3);
    }
    await encoder.flush();
    const kbps = frames.map(({ data, seconds }) => Math.round(data.length / seconds / 1000) * 8);
    expect(kbps.filter((each, at) => each !== kbps[at - 1])).toEqual([128, 48, 96, 32, 128]);
    const audio = between(await decodeAudio(bytesOf(frames)), 0.2, 4.4);
    expect(component(audio, 413).level).toBeGreaterThan(0.47);
    expect(steepestStep(audio)).toBeLessThan(0.04);
  },
);
