import fs from 'node:fs';
import { longestQuietSeconds, sounding, tone, tonesHeard } from '../support/audio';
import { drivenShow } from '../support/driven';
import { test } from '../support/test';

const TONES = [400, 800, 1200];

test.concurrent.for([
  ['is there', () => {}, TONES],
  ['has gone', (file) => fs.rmSync(file), [400, 1200]],
])(
  'a show that no one can skip in opens the next file late, and has no hole if that %s',
  async ([, change, tones], { scope, expect }) => {
    const folder = scope.folder();
    const files = await Promise.all(
      TONES.map((hertz) => tone(`${folder}/${hertz}.flac`, { hertz, seconds: hertz === 400 ? 32 : 2, rate: 8000 })),
    );
    const prepare = (station) => Object.assign(station, { playsStraightThrough: true });
    const { station, play, heard } = await drivenShow(scope, files, { prepare });
    const skipped = [];
    station.on('skipped', () => skipped.push(station.positionSeconds));
    await play(3);
    change(files[1]);
    const audio = sounding(await heard());
    expect(tonesHeard(audio, TONES)).toEqual(tones);
    expect(longestQuietSeconds(audio)).toBeLessThan(0.01);
    expect(skipped.map((seconds) => seconds >= 7 && seconds < 9)).toEqual(tones === TONES ? [] : [true]);
  },
);
