import { execFile } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

export const RATE = 44100;
/** Many tests want the same tone, and each start of ffmpeg takes a tenth of a second. */
const TONES = path.resolve('node_modules/.cache/tones');

export function ffmpeg(args: string[], input?: Buffer) {
  return new Promise<Buffer>((resolve, reject) => {
    const options = { encoding: 'buffer' as const, maxBuffer: 2 ** 29 };
    const child = execFile('ffmpeg', ['-v', 'error', '-y', ...args], options, (error, stdout) =>
      error ? reject(error) : resolve(stdout),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

/** Writes a sine tone in the format that the file's ending names. */
export async function tone(
  file: string,
  { hertz = 440, seconds = 2, rate = RATE, channels = 2, level = 0.5, tags = {}, args = [] as string[] } = {},
) {
  for (const folder of [TONES, path.dirname(file)]) fs.mkdirSync(folder, { recursive: true });
  const copies = `pan=${channels}c|${Array.from({ length: channels }, (_, channel) => `c${channel}=c0`).join('|')}`;
  const wave = `aevalsrc='${level}*sin(2*PI*(${hertz})*t)':s=${rate}`;
  const source = `${wave},atrim=end_sample=${Math.round(seconds * rate)},${copies}`;
  const metadata = Object.entries(tags).flatMap(([name, value]) => ['-metadata', `${name}=${value}`]);
  const recipe = ['-f', 'lavfi', '-i', source, ...metadata, ...args];
  const kept = `${TONES}/${createHash('sha1').update(JSON.stringify(recipe)).digest('hex')}${path.extname(file)}`;
  if (!fs.existsSync(kept)) {
    const making = `${TONES}/${randomUUID()}${path.extname(file)}`;
    await ffmpeg([...recipe, `file:${making}`]);
    fs.renameSync(making, kept);
  }
  fs.copyFileSync(kept, file);
  return file;
}

/** The left channel of a file, or of a stream's bytes. */
export async function decodeAudio(input: Buffer | string) {
  const from = typeof input === 'string' ? `file:${input}` : 'pipe:0';
  const args = ['-i', from, '-af', 'pan=mono|c0=c0', '-ar', `${RATE}`, '-f', 'f32le', '-'];
  return new Float32Array(new Uint8Array(await ffmpeg(args, typeof input === 'string' ? undefined : input)).buffer);
}

export const between = (samples: Float32Array, from: number, to = Infinity) =>
  samples.subarray(Math.round(from * RATE), Math.round(to * RATE));

export const peakOf = (samples: Float32Array) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);

/** The amplitude and phase (in cycles) of one frequency. */
export function component(samples: Float32Array, hertz: number) {
  const [turnX, turnY] = [Math.cos((2 * Math.PI * hertz) / RATE), Math.sin((2 * Math.PI * hertz) / RATE)];
  let [real, imaginary, x, y] = [0, 0, 1, 0];
  for (let index = 0; index < samples.length; index++) {
    real += samples[index] * x;
    imaginary += samples[index] * y;
    const turned = x * turnX - y * turnY;
    y = x * turnY + y * turnX;
    x = turned;
  }
  return {
    level: (2 * Math.hypot(real, imaginary)) / samples.length,
    phase: Math.atan2(real, imaginary) / (2 * Math.PI),
  };
}

/** What is heard, in order, among the given tones (multiples of 20 Hz). 0 is silence. */
export function passages(samples: Float32Array, tones: number[]) {
  const step = 0.05;
  const found: { hertz: number; from: number; seconds: number }[] = [];
  for (let at = 0; (at + step) * RATE <= samples.length; at += step) {
    const levels = tones.map((hertz) => component(between(samples, at, at + step), hertz).level);
    const hertz = Math.max(...levels) < 0.01 ? 0 : tones[levels.indexOf(Math.max(...levels))];
    if (found.at(-1)?.hertz === hertz) found.at(-1).seconds += step;
    else found.push({ hertz, from: at, seconds: step });
  }
  return found;
}

/** The tones in the order heard, without the silence at either end. */
export function tonesHeard(samples: Float32Array, tones: number[]) {
  const heard = passages(samples, tones).map(({ hertz }) => hertz);
  return heard.slice(heard.findIndex(Boolean), heard.findLastIndex(Boolean) + 1);
}

/** Cuts the silence off both ends. */
export function sounding(samples: Float32Array, threshold = 0.05) {
  const isLoud = (sample) => Math.abs(sample) > threshold;
  return samples.subarray(samples.findIndex(isLoud), samples.findLastIndex(isLoud) + 1);
}

export function longestQuietSeconds(samples: Float32Array, threshold = 0.05) {
  let [longest, run] = [0, 0];
  for (const sample of samples) {
    run = Math.abs(sample) < threshold ? run + 1 : 0;
    longest = Math.max(longest, run);
  }
  return longest / RATE;
}

/** The largest jump between neighbouring samples: a click is a jump that the tone itself never makes. */
export const steepestStep = (samples: Float32Array) =>
  samples.reduce((steepest, sample, index) => Math.max(steepest, Math.abs(sample - (samples[index - 1] ?? sample))), 0);

/** Integrated loudness as ffmpeg's ebur128 measures it, of a file or of a stretch of a stream's bytes. */
export function loudnessOf(input: Buffer | string, from = 0, to = 9999) {
  const filter = `atrim=${from}:${to},ebur128=framelog=verbose`;
  const args = ['-i', typeof input === 'string' ? input : 'pipe:0', '-af', filter, '-f', 'null', '-'];
  return new Promise<number>((resolve) => {
    const child = execFile('ffmpeg', args, (_error, _out, log) => resolve(Number(/ I: +(\S+) LUFS/.exec(log)?.[1])));
    child.stdin.on('error', () => {}).end(typeof input === 'string' ? undefined : input);
  });
}

/** Stereo pink noise, which stands in for music. */
export async function noise(file: string, { seconds = 5, level = 0.3, filter = 'anull', args = [] as string[] } = {}) {
  const side = (seed) => `anoisesrc=d=${seconds}:c=pink:r=${RATE}:a=${level}:seed=${seed}`;
  await ffmpeg(['-filter_complex', `${side(1)}[l];${side(2)}[r];[l][r]amerge,${filter}`, '-ac', '2', ...args, file]);
  return file;
}

/** Both channels, interleaved. */
export async function decodeStereo(file: string) {
  return new Float32Array(
    new Uint8Array(await ffmpeg(['-i', file, '-ac', '2', '-ar', `${RATE}`, '-f', 'f32le', '-'])).buffer,
  );
}

export const decibels = (ratio: number) => 20 * Math.log10(ratio);

/** The level of one tone in each twentieth of a second. */
export const envelope = (samples: Float32Array, hertz: number) =>
  Array.from(
    { length: Math.floor((samples.length / RATE) * 20) },
    (_, step) => component(between(samples, step / 20, (step + 1) / 20), hertz).level,
  );
