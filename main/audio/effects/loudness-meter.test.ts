import { expect } from 'vitest';
import { decodeStereo, loudnessOf, noise } from '../../../tests/support/audio';
import { test } from '../../../tests/support/test';
import { LoudnessMeter } from './loudness-meter';

test.for(['anull', 'lowpass=80', 'highpass=5000', "volume='if(lt(t,4),1,0.05)':eval=frame"])(
  'agrees with ffmpeg’s ebur128 on noise through %s',
  async (filter, { scope }) => {
    const file = await noise(`${scope.folder()}/a.wav`, { seconds: 8, filter });
    const [samples, meter] = [await decodeStereo(file), new LoudnessMeter()];
    for (let at = 0; at < samples.length; at += 3000) meter.push(samples.subarray(at, at + 3000));
    expect(Math.abs(meter.integrated - (await loudnessOf(file)))).toBeLessThan(0.15);
    expect(Math.abs(meter.shortTerm - (await loudnessOf(file, 5)))).toBeLessThan(0.3);
  },
);

test('silence has no loudness', () => {
  expect(new LoudnessMeter().push(new Float32Array(200_000))).toMatchObject({ integrated: null, shortTerm: null });
});
