import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { CEILING_DB, UNTOUCHED_SOUND } from '../../../shared/sound';
import { between, component, decibels, RATE, steepestStep } from '../../../tests/support/audio';
import { drums, hiss, sidesOf, sine } from '../../../tests/support/music';
import { test } from '../../../tests/support/test';
import { levelFor } from '../../console/sound-check';
import { LIMITER_DELAY_FRAMES } from '../effects/limiter';
import { LoudnessMeter } from '../effects/loudness-meter';
import { MixDesk } from '../mix-desk';
import { VoiceProcessor } from './voice-processor';

const FADERS = { musicDb: 0, masterDb: 0 };
const soundWith = (changes) => ({ ...UNTOUCHED_SOUND, ceilingDb: CEILING_DB, ...changes });

function signal(seconds, at) {
  const samples = new Float32Array(seconds * RATE * 2);
  for (let frame = 0; frame < seconds * RATE; frame++) samples[2 * frame] = samples[2 * frame + 1] = at(frame / RATE);
  return samples;
}

/** `process` gets each block, and its time. */
function inBlocks(samples, process, frames = 882) {
  const out = new Float32Array(samples.length);
  for (let at = 0; at < samples.length; at += 2 * frames)
    out.set(process(samples.slice(at, at + 2 * frames), at / 2 / RATE), at);
  return out;
}

function mastered(samples, changes, { frames = 882, before = (_desk, _time) => null } = {}) {
  const desk = new MixDesk(FADERS, true);
  const mix = (music, time) => {
    const mic = before(desk, time) === 'talk' ? new Float32Array(music.length) : null;
    return desk.mix({ music, mic, jingles: null, beds: null }, soundWith(changes), FADERS).block;
  };
  return inBlocks(samples, mix, frames);
}

const lufs = (samples, from, to) => new LoudnessMeter().push(between(samples, 2 * from, 2 * to)).integrated;
const toneDb = (samples, hertz, from, to) => decibels(component(between(sidesOf(samples)[0], from, to), hertz).level);

function pink(level) {
  const noise = hiss();
  let [slow, middle] = [0, 0];
  return (time) => {
    const white = noise();
    [slow, middle] = [0.997 * slow + 0.1 * white, 0.96 * middle + 0.3 * white];
    return 0.1 * level(time) * (slow + middle + 0.6 * white);
  };
}

test.for([
  ['gentle', 4],
  ['radio', 2],
])('%s brings a step of 12 dB within %d LU, near the target', ([processing, within]) => {
  const out = mastered(
    signal(
      44,
      pink((time) => (time < 22 ? 0.6 : 2.4)),
    ),
    { processing },
  );
  const [quiet, loud] = [lufs(out, 18, 22), lufs(out, 40, 44)];
  expect(loud - quiet).toBeLessThan(within);
  expect(Math.abs(loud + 16)).toBeLessThan(2);
});

test('the gain holds through a silence, and does not undo a duck', () => {
  const rides = [];
  const before = (desk, time) => rides.push(desk.readings.rideDb) && time >= 32 && 'talk';
  const out = mastered(
    signal(
      44,
      pink((time) => (time > 10 && time < 25 ? 0.004 : 1.2)),
    ),
    { processing: 'radio' },
    { before },
  );
  expect(rides[50 * 25 - 1]).toBe(rides[50 * 11]);
  expect(lufs(out, 28, 32) - lufs(out, 40, 44)).toBeCloseTo(14, 0);
});

test('a loud bass does not pump the rest', () => {
  const out = mastered(
    signal(3, (time) => 0.03 * sine(1000, time) + (time > 2 ? 0.5 : 0) * sine(60, time)),
    { processing: 'radio' },
  );
  expect(Math.abs(toneDb(out, 1000, 2.1, 2.2) - toneDb(out, 1000, 1.8, 1.9))).toBeLessThan(1);
  expect(toneDb(out, 60, 2.1, 2.2)).toBeLessThan(decibels(0.5) - 1);
});

test.for([
  [
    'white noise',
    (
      (noise) => () =>
        4 * noise()
    )(hiss()),
  ],
  ['a tone whose peaks fall between samples', (time) => 3 * Math.sin(2 * Math.PI * 11025 * time + Math.PI / 4)],
  ['a square wave', (time) => Math.sign(sine(3000, time))],
  [
    'drums',
    (
      (beat) => (time) =>
        9 * beat(time)
    )(drums((time) => 3 * time, 180)),
  ],
])('%s, far too loud, stays under −1 dBTP by ffmpeg’s meter', ([, at], { scope }) => {
  const file = `${scope.folder()}/a.raw`;
  fs.writeFileSync(file, mastered(signal(3, at), { processing: 'gentle', processingAmount: 0 }));
  const args = ['-f', 'f32le', '-ar', `${RATE}`, '-ac', '2', '-i', file, '-af', 'ebur128=peak=true', '-f', 'null', '-'];
  const peak = Number(/Peak: +(\S+) dBFS/.exec(spawnSync('ffmpeg', args, { encoding: 'utf8' }).stderr)[1]);
  expect([peak <= -1, peak > -2.5], `${peak}`).toEqual([true, true]);
});

test('the bypass is there within a block, without a click', () => {
  const input = signal(2, (time) => 0.05 * sine(200, time));
  const before = (desk, time) => void Object.assign(desk, { isBypassed: time >= 1 && time < 1.5 });
  const out = mastered(input, { processing: 'radio' }, { before });
  const delay = 2 * LIMITER_DELAY_FRAMES;
  expect(out.subarray(89_964 + delay, 132_300).every((sample, at) => sample === input[89_964 + at])).toBe(true);
  expect(toneDb(out, 200, 1.6, 1.7)).toBeGreaterThan(decibels(0.05) + 2);
  expect(steepestStep(sidesOf(out)[0])).toBeLessThan(0.006);
});

test('the result does not depend on the size of the blocks', () => {
  const input = signal(
    1,
    pink((time) => 2 + 20 * +(time > 0.5)),
  );
  const whole = mastered(input, { processing: 'radio' }, { frames: RATE });
  fc.assert(
    fc.property(fc.integer({ min: 30, max: 9000 }), (frames) =>
      mastered(input, { processing: 'radio' }, { frames }).every(
        (sample, index) => Math.abs(sample - whole[index]) < 1e-4,
      ),
    ),
    { numRuns: 8 },
  );
});

function voiced(samples, changes = {}) {
  const voice = new VoiceProcessor();
  return inBlocks(samples, (block) => voice.process(block, soundWith(changes)) ?? block);
}

test('the voice loses its rumble, its hiss between words, its shouts and its esses', () => {
  const gainDb = (hertz, level) =>
    toneDb(voiced(signal(1, (time) => level * sine(hertz, time))), hertz, 0.5, 1) - decibels(level);
  const usual = gainDb(1000, 0.05);
  expect(gainDb(30, 0.05) - usual).toBeLessThan(-14);
  expect(gainDb(1000, 0.001) - usual).toBeLessThan(-20);
  expect(gainDb(1000, 0.9) - usual).toBeLessThan(-10);
  expect(gainDb(7500, 0.2) - gainDb(1000, 0.2)).toBeLessThan(-6);
});

test('noise removal takes steady noise from under speech, and all the delay is within 20 ms', () => {
  const noise = hiss();
  const word = (time) => (time % 1 < 0.4 ? 0.1 * sine(500, time) : 0);
  const input = signal(6, (time) => word(time) + 0.01 * noise() + 0.01 * sine(120, time));
  const [plain, clean] = [false, true].map((removesNoise) => voiced(input, { removesNoise, gateDb: -70 }));
  expect(lufs(plain, 5.5, 5.99) - lufs(clean, 5.5, 5.99)).toBeGreaterThan(12);
  expect(Math.abs(toneDb(plain, 500, 5.1, 5.3) - toneDb(clean, 500, 5.1, 5.3))).toBeLessThan(1);
  const delay = between(sidesOf(clean)[0], 5).findIndex((sample) => sample > 0.05);
  expect((delay + LIMITER_DELAY_FRAMES) / RATE).toBeLessThan(0.02);
});

const speech = (level, room = 0.0003, noise = hiss()) =>
  signal(5, (time) => Math.max(-1, Math.min(1, (time % 0.7 < 0.5 ? level * sine(300, time) : 0) + room * noise())));

test.for([0.01, 0.06, 0.7])(
  'a sound check brings a voice at %d to the target, with the gate over the room',
  (level) => {
    const { micGainDb, gateDb } = levelFor(speech(level), -16);
    const out = voiced(
      speech(level).map((sample) => sample * 10 ** (micGainDb / 20)),
      { gateDb },
    );
    expect(Math.abs(lufs(out, 0, 5) + 16)).toBeLessThan(2);
    expect(gateDb).toBeGreaterThan(decibels(0.0003) + micGainDb);
  },
);

test.for([
  [0, 0.01, 'no speech'],
  [0, 0, 'no speech'],
  [3, 0.001, 'distorted'],
  [0.001, 0.00001, 'too quiet'],
])('a sound check on a voice at %d over noise at %d says “%s”', ([level, room, words]) => {
  expect(() => levelFor(speech(level, room), -16)).toThrow(words);
});
