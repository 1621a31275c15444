import fs from 'node:fs';
import path from 'node:path';
import { wavOf } from '../../main/preview/virtual-wav';
import { RATE } from './audio';

/** Writes a WAV from a function of time. With a `side`, the other is silent, so that two tracks can be told apart. */
export function synth(file: string, seconds: number, at: (time: number) => number, side: 0 | 1 | null = null) {
  const samples = new Float32Array(Math.round(seconds * RATE) * 2);
  for (let frame = 0; frame < samples.length / 2; frame++) {
    const value = at(frame / RATE);
    if (side !== 1) samples[2 * frame] = value;
    if (side !== 0) samples[2 * frame + 1] = value;
  }
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, wavOf([samples]));
  return file;
}

export const sine = (hertz: number, time: number) => Math.sin(2 * Math.PI * hertz * time);

/** The same noise on every run, from −1 to 1. */
export function hiss(seed = 1) {
  return () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return seed / 2 ** 31;
  };
}

/** A kick and a click on each beat, and a hat between them. `beatAt` turns time into beats. */
export function drums(beatAt: (time: number) => number, bpm: number) {
  const noise = hiss();
  return (time: number) => {
    const beat = beatAt(time);
    if (beat < 0) return 0;
    const since = ((beat % 1) * 60) / bpm;
    const sinceHat = since - 30 / bpm;
    const kick = since < 0.4 ? 0.4 * sine(60, since) * Math.exp(-since * 25) : 0;
    const click = since < 0.05 ? 0.3 * sine(1500, since) * Math.exp(-since * 200) : 0;
    return kick + click + (sinceHat > 0 && sinceHat < 0.05 ? 0.03 * noise() * Math.exp(-sinceHat * 150) : 0);
  };
}

export function danceTrack(
  file: string,
  bpm: number,
  { seconds = 40, firstBeat = 0, side = null as 0 | 1 | null } = {},
) {
  const sound = drums((time) => ((time - firstBeat) * bpm) / 60, bpm);
  return synth(file, seconds, sound, side);
}

/** When each click of a danceTrack comes. */
export function clicksIn(samples: Float32Array, least = 0.01) {
  const times: number[] = [];
  for (let index = 1; index < samples.length - 60; index++) {
    if (Math.abs(samples[index] - samples[index - 1]) < least / 3 || index / RATE < (times.at(-1) ?? -1) + 0.2)
      continue;
    let [real, imaginary] = [0, 0];
    for (let at = 0; at < 59; at++) {
      const step = samples[index + at + 1] - samples[index + at];
      real += step * Math.cos((2 * Math.PI * 1500 * at) / RATE);
      imaginary += step * Math.sin((2 * Math.PI * 1500 * at) / RATE);
    }
    if (Math.hypot(real, imaginary) > 0.6) times.push(index / RATE);
  }
  return times;
}

export function sidesOf(both: Float32Array) {
  const sides = [new Float32Array(both.length / 2), new Float32Array(both.length / 2)];
  for (let index = 0; index < both.length; index++) sides[index & 1][index >> 1] = both[index];
  return sides;
}
