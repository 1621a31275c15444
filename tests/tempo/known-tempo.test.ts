import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { analyse } from '../../main/library/analysis/analyse';

/** Rendering takes ten minutes, so it is kept. */
const FOLDER = path.join(os.homedir(), '.cache/skywave/known-tempo');

const run = (program, args) =>
  execFileSync(program, args, {
    maxBuffer: 2 ** 28,
    env: { ...process.env, QT_QPA_PLATFORM: 'offscreen' },
    stdio: 'pipe',
  });
const filesOf = (packages, pattern) =>
  run('dpkg', ['-L', ...packages])
    .toString()
    .split('\n')
    .filter((file) => pattern.test(file));

/** The tempo of a score that has only one, to within 1%. */
function scoreTempo(file) {
  const tempos = [
    ...run('midicsv', [file])
      .toString('latin1')
      .matchAll(/, Tempo, (\d+)/g),
  ].map(([, each]) => 6e7 / each);
  return tempos.length > 0 && Math.max(...tempos) / Math.min(...tempos) < 1.01 ? tempos[0] : null;
}

function projectTempo(file) {
  const bytes = fs.readFileSync(file);
  const project = (file.endsWith('z') ? inflateSync(bytes.subarray(4)) : bytes).toString();
  return Number(/<head[^>]*\bbpm="(\d+)/.exec(project)?.[1] ?? /<bpm[^>]*value="(\d+)/.exec(project)?.[1]);
}

const SETS = {
  'recorded rock': {
    files: () => filesOf(['fretsonfire-songs-sectoid', 'fretsonfire-songs-muldjord'], /notes\.mid$/),
    tempoOf: scoreTempo,
    make(file, out) {
      const parts = ['song', 'guitar'].flatMap((part) => ['-i', file.replace('notes.mid', `${part}.ogg`)]);
      run('ffmpeg', [...parts, '-filter_complex', 'amix', out]);
    },
  },
  'electronic, by LMMS': {
    files: () => filesOf(['lmms-common'], /projects\/(demos|shorties)\/.*\.mmpz?$/),
    tempoOf: projectTempo,
    make: (file, out) => run('lmms', ['--allowroot', 'render', file, '-f', 'wav', '-i', 'linear', '-o', out]),
  },
  'scores of many styles, by FluidSynth': {
    files: () => filesOf(['openttd-openmsx', 'planetblupi-music-midi', 'simutrans-data'], /\.mid$/),
    tempoOf: scoreTempo,
    make: (file, out) =>
      run('fluidsynth', ['-ni', '-R0', '-C0', '-r', '22050', '-F', out, '/usr/share/sounds/sf2/TimGM6mb.sf2', file]),
  },
};

test.for(Object.entries(SETS))('%s', { timeout: 3_600_000 }, async ([name, { files, tempoOf, make }]) => {
  fs.mkdirSync(FOLDER, { recursive: true });
  const tally = { pieces: 0, withinFourPercent: 0, withoutHalfOrDouble: 0, mixable: 0, mixableButWrong: 0 };
  for (const file of files()) {
    const [known, kept] = [tempoOf(file), path.join(FOLDER, `${file.replace(/\W+/g, '-').slice(-70)}.flac`)];
    if (!known) continue;
    if (!fs.existsSync(kept)) {
      fs.rmSync(`${FOLDER}/whole.wav`, { force: true });
      make(file, `${FOLDER}/whole.wav`);
      run('ffmpeg', ['-i', `${FOLDER}/whole.wav`, '-t', '300', '-ar', '22050', '-sample_fmt', 's16', kept]);
    }
    const { bpm, shape } = await analyse({ location: kept, startSeconds: 0, endSeconds: null });
    const times = [1, 0.5, 2].find((each) => Math.abs((bpm * each) / known - 1) < 0.04);
    const isMixable = shape.grid?.confidence >= 0.6;
    // Each piece starts on a beat, give or take the attack of its instruments.
    const beats = (shape.grid?.firstBeat * Math.max(bpm, known)) / 60;
    const isOnBeat = Math.abs(beats - Math.round(beats)) < 0.2;
    tally.pieces++;
    tally.withinFourPercent += Number(times !== undefined);
    tally.withoutHalfOrDouble += Number(times === 1);
    tally.mixable += Number(isMixable);
    tally.mixableButWrong += Number(isMixable && !(times && isOnBeat));
    await new Promise(setImmediate);
  }
  console.log(name, tally);
  expect(tally.withinFourPercent / tally.pieces).toBeGreaterThanOrEqual(0.9);
});
